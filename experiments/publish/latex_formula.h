/* Typesets an expression from its parsed steps, so that it shows what was computed. */
#ifndef HARDY_PUBLISH_LATEX_FORMULA_H
#define HARDY_PUBLISH_LATEX_FORMULA_H

#include "expression/expression.h"
#include "publish/latex_line.h"

/* The text may use `names`. One that does not parse, or is too long for a table, is shown as typed.
 */
void latex_add_formula(latex_line *line, const char *text, const binding *names);

#endif
