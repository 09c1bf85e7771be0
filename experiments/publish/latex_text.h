/* Any text as LaTeX that pdflatex prints, with no package but amsmath and amssymb. */
#ifndef HARDY_PUBLISH_LATEX_TEXT_H
#define HARDY_PUBLISH_LATEX_TEXT_H

#include "publish/latex_line.h"

typedef enum {
    LATEX_PROSE,
    LATEX_TYPEWRITER,
    LATEX_MARKED /* prose of our own, in which letters between $ signs are variables */
} latex_style;

/* A table's row cannot break across pages, so a longer text is cut to this many characters. */
enum { LATEX_LONGEST_TEXT = 500 };

/* A character that has no spelling is shown by its number, with a note on standard error. */
void latex_add_text(latex_line *line, const char *text, latex_style style);
/* Whether LaTeX has a Greek letter of this name, such as "alpha". */
bool latex_is_greek(const char *name);
/* Of an ASCII character in the roman font. */
double latex_width(char c);

#endif
