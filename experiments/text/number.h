/* Numbers in files and arguments, read and written the same way in every locale. */
#ifndef HARDY_TEXT_NUMBER_H
#define HARDY_TEXT_NUMBER_H

#include "base/balls.h"
#include "base/numeral.h"
#include "text/buffer.h"

/* Reads a whole decimal as spreadsheets, NumPy and Fortran write it, or an infinity, to `digits`
 * more digits than it has. Returns how many significant digits it has, or -1 if it is no number. */
long number_read(mpfr_ptr result, const char *text, long digits);
/* NaN if the text is no number. */
double number_read_double(const char *text);
/* Whether the text begins as a real or complex number does, within any quotes. */
bool number_starts(const char *text);
/* As in 1+2i, (1+2j), 1 + 2im, 1 + 2*I and (1,2). */
bool number_is_complex(const char *text);
/* log10 of a positive number, however small or large; false for anything else. */
bool number_read_log10(double *result, const char *text);
/* An integer in any notation, such as 1000 or 1e3; false unless it lies in [least, most]. */
bool number_read_integer(long *result, const char *text, long least, long most);

/* A number that number_read accepts, digit for digit, in the usual notation. */
void number_add_as_written(buffer *out, const char *text);
/* With `digits` significant digits. */
void number_add_long(buffer *out, mpfr_srcptr x, long digits, mpfr_rnd_t rounding);
/* With `decimals` places after the point; a NaN is "nan" whatever its sign. */
void number_add_fixed(buffer *out, double x, int decimals, mpfr_rnd_t rounding);
/* 10^log10_value to three digits, however small. */
void number_add_power(buffer *out, double log10_value, mpfr_rnd_t rounding);

#endif
