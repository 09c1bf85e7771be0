/* Collects a cell's LaTeX in pieces between which a line may break. */
#include "publish/latex_line.h"

#include <math.h>

/* It holds a word such as "approximation", and a number with 11 decimals, yet four fit a line. */
static const double longest_piece = 8.5;

void latex_attach(latex_line *line, const char *code, double width)
{
    buffer_add(&line->code, code);
    line->width += width;
    line->piece += width;
    line->widest_piece = fmax(line->widest_piece, line->piece);
}

void latex_end_piece(latex_line *line, const char *code, double width)
{
    latex_attach(line, code, width);
    line->piece = 0;
}

void latex_put(latex_line *line, const char *code, double width)
{
    if (line->piece > 0 && line->piece + width > longest_piece)
        latex_end_piece(line, "\\allowbreak ", 0);
    latex_attach(line, code, width);
}
