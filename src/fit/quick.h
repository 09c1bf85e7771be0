/* The formula of one piece in doubles. With tau_k = (s - s_k)/(s + s_k) and s = exp(2cx),
 *   f/factor = size (A q + B p + w sum_k R_k s s_k/(s + s_k)^2 prod_{j != k} tau_j).
 * A node is no special case, and costs one division. Exported code has the same steps. */
#ifndef HARDY_FIT_QUICK_H
#define HARDY_FIT_QUICK_H

#include "fit/model_piece.h"

/* exp(2cx) is cut off at this exponent, where every tau is 1 to the last bit. */
enum { QUICK_REACH = 700 };

typedef struct {
    piece_map map;
    form_shape shape;
    long count;
    double *power, *residue;    /* s_k and R_k */
    double end[2], end_rest[2]; /* each end of the piece, as a sum of two doubles */
    double size, end_value[2];
    bool in_range; /* if not, doubles cannot hold the formula */
} quick_form;

/* False when memory is short; clear the form in either case. */
bool quick_init(quick_form *quick, const piece *p);
void quick_clear(quick_form *quick);

#endif
