/* Decimal numbers, kept exactly and read the same way in every locale. */
#ifndef HARDY_EXPRESSION_DECIMAL_H
#define HARDY_EXPRESSION_DECIMAL_H

#include "base/balls.h"

typedef struct {
    fmpz_t mantissa;
    slong exponent; /* of ten */
    long digits;    /* as written, without leading zeros */
} decimal;

void decimal_init(decimal *number);
void decimal_clear(decimal *number);
void decimal_set(decimal *number, const decimal *source);
/* Reads an unsigned number at `text`, with an exponent after any letter in `markers`.
 * Returns its length: 0 if there is none, -1 if the exponent has more than nine digits. */
long decimal_read(decimal *number, const char *text, const char *markers);
void decimal_to_ball(arb_t result, const decimal *number, slong bits);

#endif
