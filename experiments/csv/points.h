/* The points of `--at`: a file, or a list. Each is a number or a constant expression. */
#ifndef HARDY_CSV_POINTS_H
#define HARDY_CSV_POINTS_H

#include "text/number.h"
#include "text/source.h"

/* The file of this name; or if there is none, the list as one point a line. Explains a refusal on
 * standard error. Clear the source in either case. */
bool points_source(source *file, const char *argument);
/* As number_read, but an expression counts as 0 digits. */
long point_read(mpfr_ptr result, const char *text, long digits);
bool point_is_constant(const char *text);
/* A number as it is written, and an expression by its value. */
void point_add(buffer *out, const char *text, long digits);

#endif
