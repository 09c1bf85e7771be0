/* A language to export to. In its texts, @ stands for the function's name, and $1, $2, ... for
 * the arguments that are listed. */
#ifndef HARDY_EXPORT_LANGUAGE_H
#define HARDY_EXPORT_LANGUAGE_H

typedef struct {
    const char *name;
    const char *reserved; /* names that the function cannot have, with a blank round each */
    const char *comment;  /* starts a line */
    const char *math;     /* precedes a function of libm */
    const char *gamma, *infinity;
    const char *choice; /* the condition, the value if it holds, and the other */

    const char *prelude; /* the formula that all pieces share */
    const char *sech;
    const char *table;   /* piece */
    const char *row;     /* s_k, R_k */
    const char *shape;   /* piece, nodes, rate, alpha, beta, A, B, size */
    const char *opening; /* the lower end, the upper end */
    const char *branch;  /* the piece's upper end */
    const char *branch_end;
    const char *define; /* indentation, name, value */
    const char *result; /* indentation, the factor and a times sign, piece */
    const char *closing;
} language;

extern const language c_language, python_language;

#endif
