/* The numbers of a piece, as tables in source text. */
#ifndef HARDY_EXPORT_NUMBERS_H
#define HARDY_EXPORT_NUMBERS_H

#include "export/writer.h"
#include "fit/model_panels.h"

/* The table rows_K and the structure piece_K. Fails where doubles cannot hold the formula. */
hardy_status numbers_add_formula(writer *w, const piece *p, hardy_error *error);

/* The u between which a piece has values: infinite at an end that it reaches. */
void numbers_range(double u[2], const piece *p);

/* The table `name`, of polynomials in x for the derivative; or if `sum` is not NULL, for `before`
 * plus that integral. Returns its rows, or 0 if doubles cannot hold them. */
long numbers_add_panels(writer *w, const char *name, const piece *p, const antiderivative *sum,
                        const arb_t before);

#endif
