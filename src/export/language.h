/* A language to export to. In its texts, @ stands for the function's name, and $1, $2, ... for
 * the arguments that are listed. A quantity is "value", "derivative" or "integral". */
#ifndef HARDY_EXPORT_LANGUAGE_H
#define HARDY_EXPORT_LANGUAGE_H

#include <stdbool.h>

typedef struct {
    const char *name;
    const char *reserved; /* names that the function cannot have, with a blank round each */
    bool has_suffixes;    /* so that sinf and sinl are reserved with sin */
    const char *comment;  /* starts a line */
    const char *infinity, *nan;
    const char *call;   /* opens a call of the function $1 of libm */
    const char *power;  /* opens a call of pow */
    const char *divide; /* opens a call that divides; NULL where the operator never fails */
    const char *choice; /* the condition, the value if it holds, and the other */

    const char *prelude; /* the formula that all pieces share */
    const char *sech;
    const char *lookup; /* the same for the panels of a derivative or an integral */
    const char *table, *row, *row_end, *table_end; /* table: its name, its columns */
    const char
        *shape; /* piece, nodes, poles, rate, bend, the two exponents, the two end values, size */
    const char *piece;            /* opens the function of a piece: quantity, piece */
    const char *define;           /* name, value */
    const char *formula, *panels; /* piece; and the table, its rows, the bend */
    const char *result;           /* closes it: the value */
    const char *opening; /* opens the whole function: its suffix, the lower end, the upper end */
    const char *branch;  /* quantity, piece, its upper end */
    const char *closing; /* quantity, the last piece */
} language;

extern const language c_language, python_language;

#endif
