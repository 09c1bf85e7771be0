/* Multiplies the factors of B in doubles, and adds a bound on the rounding. */
#include "bound/blaschke.h"

#include <float.h>
#include <stdlib.h>

enum { BITS = 192, POWER_BITS = 128, BEND_BITS = 40 };

/* The relative error of a split number, and that of a factor or a term from its few roundings. */
static const double split_error = 0x1p-104, few_roundings = 8 * DBL_EPSILON;

/* False if the power is too far out to be known that well. */
static bool split_power(split_number *s, const blaschke *b, const arb_t x)
{
    arb_t value, high;
    arb_init(value);
    arb_init(high);
    arb_set_d(value, b->origin);
    arb_sub(value, x, value, BITS);
    arb_mul(value, value, b->rate, BITS);
    /* Past 2^60 the exponent leaves a long. Such a point is beyond the reach of every node. */
    const bool is_far = !(fabs(ball_to_double(value)) < 0x1p60);
    *s = (split_number){1, 0, arf_sgn(arb_midref(value)) * (1L << 61)};
    bool is_known = false;
    if (!is_far) {
        arb_exp(value, value, POWER_BITS);
        is_known = arb_rel_accuracy_bits(value) >= 108;
        s->exponent = fmpz_get_si(ARF_EXPREF(arb_midref(value)));
        arb_mul_2exp_si(value, value, -s->exponent);
        s->high = ball_to_double(value);
        arb_set_d(high, s->high);
        arb_sub(value, value, high, POWER_BITS);
        s->low = ball_to_double(value);
    }
    arb_clear(value);
    arb_clear(high);
    return is_known;
}

bool blaschke_init(blaschke *b, const hardy_space *space, const double *nodes, long count)
{
    *b = (blaschke){.count = count,
                    .nodes = nodes,
                    .powers = array_new(count, sizeof *b->powers),
                    .origin = nodes[count / 2]};
    for (int shift = -FARTHEST_SHIFT; shift <= FARTHEST_SHIFT; shift++)
        b->scales[FARTHEST_SHIFT + shift] = ldexp(1, shift);
    arb_t node;
    arb_init(node);
    arb_init(b->rate);
    space_rate(b->rate, space, BITS);
    for (long k = 0; k < count && b->powers; k++) {
        arb_set_d(node, nodes[k]);
        if (!split_power(&b->powers[k], b, node))
            arb_indeterminate(b->rate);
    }
    arb_clear(node);
    return b->powers != NULL;
}

void blaschke_clear(blaschke *b)
{
    free(b->powers);
    arb_clear(b->rate);
}

double blaschke_node_radius(double node)
{
    return fabs(node) * 0x1p-53;
}

/* Sums over the nodes, with y = 2c(x - a_k). */
typedef struct {
    double product; /* of |tanh(y/2)|, times 2^-exponent */
    long exponent;
    double csch, size;              /* of csch y, and of its size */
    double value_error, csch_error; /* from moving the nodes, and from cancellation */
    double largest_move;            /* of a node, over its distance */
} sums;

static void add_node(sums *total, split_number s, double high, double low, double move)
{
    const double minus = (s.high - high) + (s.low - low), plus = s.high + high;
    const double tanh = fabs(minus) / plus, csch = 2 * s.high * high / (minus * plus);
    /* 1/tanh(y/2) = coth y + csch y bounds both. `doubt` is the relative error of `minus`. */
    const double coth = tanh + fabs(csch), doubt = 4 * split_error * (coth + fabs(csch));
    total->product *= tanh;
    total->csch += csch;
    total->size += fabs(csch);
    total->value_error += doubt + move * fabs(csch);
    total->csch_error += (doubt + move * coth) * fabs(csch);
    if (!(doubt + move * coth <= total->largest_move) && !isnan(total->largest_move))
        total->largest_move = doubt + move * coth;
    if (total->product < 0x1p-500) {
        total->product *= 0x1p500;
        total->exponent -= 500;
    }
}

static void set_with_error(arb_t x, double middle, double error)
{
    arb_set_d(x, middle);
    mag_set_d(arb_radref(x), error);
}

void blaschke_enclose(arb_t value, arb_t slope, const blaschke *b, const arb_t x)
{
    split_number s;
    const bool is_known = split_power(&s, b, x) || labs(s.exponent) == 1L << 61;
    const double rate = ball_above(b->rate), count = (double)b->count;
    sums total = {.product = 1};
    /* A node beyond the farthest shift has a factor within 2^-62 of 1, and a term below that. */
    for (long k = 0; k < b->count; k++) {
        const long shift = b->powers[k].exponent - s.exponent;
        if (shift < -FARTHEST_SHIFT || shift > FARTHEST_SHIFT)
            continue;
        const double scale = b->scales[FARTHEST_SHIFT + shift];
        add_node(&total, s, b->powers[k].high * scale, b->powers[k].low * scale,
                 rate * blaschke_node_radius(b->nodes[k]));
    }
    /* While no node moves by more than a sixteenth of its distance, or of 1/(2c), the first-order
     * errors are right to well within a factor of 2. */
    const double widest = rate * blaschke_node_radius(fmax(-b->nodes[0], b->nodes[b->count - 1]));
    if (!is_known || !(total.largest_move <= 0x1p-4 && widest <= 0x1p-4)) {
        arb_indeterminate(value);
        arb_indeterminate(slope);
        return;
    }
    arb_set_d(value, total.product);
    arb_mul_2exp_si(value, value, total.exponent);
    arb_log(value, value, POWER_BITS);
    set_with_error(slope, 0, 2 * total.value_error + count * few_roundings);
    arb_add(value, value, slope, POWER_BITS);
    set_with_error(slope, total.csch,
                   2 * total.csch_error + count * 0x1p-60 +
                       (few_roundings + count * DBL_EPSILON) * total.size);
    arb_mul(slope, slope, b->rate, POWER_BITS);
}

/* (2c)^2 cosh y/sinh^2 y at y = 2c distance: what one node adds to the bend. It falls with the
 * distance, and is convex. */
static double bend_of_one(const blaschke *b, double distance)
{
    arb_t y, cosh;
    arb_init(y);
    arb_init(cosh);
    arb_set_d(y, distance * (1 + 4 * DBL_EPSILON));
    arb_mul(y, y, b->rate, BEND_BITS);
    arb_sinh_cosh(y, cosh, y, BEND_BITS);
    arb_div(y, b->rate, y, BEND_BITS);
    arb_sqr(y, y, BEND_BITS);
    arb_mul(y, y, cosh, BEND_BITS);
    const double bend = fmax(0, ball_below(y));
    arb_clear(y);
    arb_clear(cosh);
    return bend;
}

double blaschke_gap_end(const blaschke *b, long j, int side)
{
    const double outward = side ? INFINITY : -INFINITY;
    return j == (side ? b->count : 0) ? outward : nextafter(b->nodes[j - !side], outward);
}

double blaschke_bend(const blaschke *b, long j, double low, double high)
{
    const double left = blaschke_gap_end(b, j, 0), right = blaschke_gap_end(b, j, 1);
    const double nearer = fmin(high - left, right - low), half = (right - left) / 2;
    /* By convexity the two nodes together add least in the middle of the gap. */
    return nearer < half / 2 || isinf(half) ? bend_of_one(b, nearer)
           : nearer < half                  ? fmax(bend_of_one(b, nearer), 2 * bend_of_one(b, half))
                                            : 2 * bend_of_one(b, half);
}
