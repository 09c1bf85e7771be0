/* LaTeX for one table cell, with how wide it comes out and where it can break. */
#ifndef HARDY_PUBLISH_LATEX_LINE_H
#define HARDY_PUBLISH_LATEX_LINE_H

#include "text/buffer.h"

/* Starts as {0}. Widths are in em of Computer Modern, and err on the wide side. */
typedef struct {
    buffer code;
    double width;
    double piece, widest_piece; /* between breaks: the one under way, and the widest of all */
} latex_line;

/* Allows a break before the code if the piece would otherwise grow too wide for a column. */
void latex_put(latex_line *line, const char *code, double width);
/* Never breaks before the code. */
void latex_attach(latex_line *line, const char *code, double width);
/* For code after which LaTeX may break by itself, such as a space or a plus. */
void latex_end_piece(latex_line *line, const char *code, double width);

#endif
