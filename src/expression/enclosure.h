/* Enclosures of an expression's values over an interval, which may be a whole tail. */
#ifndef HARDY_ENCLOSURE_H
#define HARDY_ENCLOSURE_H

#include "expression/expression.h"
#include "expression/range.h"

/* The range of each step; the last is that of the expression. */
typedef struct {
    const expression *e;
    long count;
    range *steps;
} enclosure;

/* False when memory is short; clear it in either case. */
bool enclosure_init(enclosure *values, const expression *e);
void enclosure_clear(enclosure *values);
/* Returns the range of the expression for low <= x <= high. */
const range *enclosure_over(enclosure *values, double low, double high, slong bits);

#endif
