/* Checks and inverts a map that the user wrote. */
#include "map/own_map.h"

#include "expression/spots.h"

enum {
    SAMPLE_BITS = 64,
    SPARE_BITS = 4096, /* covers the cancellation in b - t up to the level `arrived` */
    SAMPLES = 400,     /* on each side, with the slope of each */
    SPOT_SAMPLES = 24  /* on each side of a narrow feature, out to four widths */
};

/* At this level t is within exp(-1490) of a finite end, or beyond exp(1490). */
static const double arrived = 8;
/* Even t = asinh(x) gains three times this much whenever x is squared; a limit gains nothing. */
static const double least_level_gain = 0.03;
/* The ends are approached by doubling x between the first two, and then by squaring it. */
static const double nearest = 0x1p-40, far = 0x1p20, farthest_checked = 0x1p640;

typedef struct {
    const expression *t, *level;
    hardy_error *error;
} map;

typedef struct {
    double x, level;
    bool falls;
    value_outcome outcome;
} sample;

static sample sample_at(const map *m, double x)
{
    arb_ptr at = _arb_vec_init(3), terms = at + 1;
    mag_t nil;
    mag_init(nil);
    mag_set_ui_2exp_si(nil, 1, -SPARE_BITS / 8);
    arb_set_d(at, x);
    const accuracy goal = {.bits = SAMPLE_BITS, .spare_bits = SPARE_BITS, .nil = nil};
    sample s = {.x = x, .outcome = expression_series(terms, 2, m->level, at, goal)};
    s.falls = value_is_known(s.outcome) && arb_is_negative(terms + 1);
    if (!value_is_known(s.outcome)) /* a kink or a 0/0 may have a value, but no slope */
        s.outcome = expression_value(terms, m->level, at, goal);
    s.level = ball_to_double(terms);
    _arb_vec_clear(at, 3);
    mag_clear(nil);
    return s;
}

static hardy_status refuse_value(const map *m, sample s)
{
    const double t = expression_double(m->t, s.x);
    if (isnan(t) || s.outcome != VALUE_UNDEFINED)
        return BAD_INPUT(m->error, "the map %s at x = %.6g", value_problem(s.outcome), s.x);
    return BAD_INPUT(m->error, "the map must stay inside the interval, but t = %.6g at x = %.6g", t,
                     s.x);
}

static hardy_status refuse_fall(const map *m, double x)
{
    return BAD_INPUT(m->error, "the map must increase with x, and does not near x = %.6g", x);
}

/* Follows the map towards one end, and sets *reach to the last x at which it has a value. */
static hardy_status check_end(double *reach, const map *m, sample last, double sign)
{
    double gain = 0, distance = nearest;
    while (distance <= farthest_checked && !(distance > nearest && sign * last.level > arrived)) {
        const sample s = sample_at(m, sign * distance);
        if (s.outcome == VALUE_UNDEFINED)
            return refuse_value(m, s);
        if (!value_is_known(s.outcome))
            break;
        gain = sign * (s.level - last.level);
        if (s.falls || gain < 0)
            return refuse_fall(m, s.x);
        last = s;
        distance *= distance < far ? 2 : distance;
    }
    *reach = last.x;
    if (sign * last.level > arrived || gain > least_level_gain)
        return HARDY_OK;
    return BAD_INPUT(
        m->error,
        "the map must tend to the interval's %s end as x goes to %s, but t stops at %.15g",
        sign < 0 ? "lower" : "upper", sign < 0 ? "-inf" : "inf", expression_double(m->t, last.x));
}

/* Samples centre + scale sinh(s), for 2 count + 1 even steps of s between the two ends. */
static hardy_status check_rise(const map *m, double centre, double scale, const double ends[2],
                               int count)
{
    const double first = asinh((ends[0] - centre) / scale),
                 last = asinh((ends[1] - centre) / scale);
    sample before = {.x = -INFINITY, .level = -INFINITY};
    for (int k = 0; k <= 2 * count; k++) {
        const sample s =
            sample_at(m, centre + scale * sinh(first + (last - first) * k / (2 * count)));
        if (!value_is_known(s.outcome))
            return refuse_value(m, s);
        /* Samples much closer than the map's own scale may round to the same level. */
        if (s.falls || s.level < before.level || (s.level == before.level && count == SAMPLES))
            return refuse_fall(m, s.x);
        before = s;
    }
    return HARDY_OK;
}

hardy_status own_map_check(const expression *t, const expression *level, hardy_error *error)
{
    const map m = {t, level, error};
    const sample middle = sample_at(&m, 0);
    if (!value_is_known(middle.outcome))
        return refuse_value(&m, middle);
    double reach[2] = {0, 0};
    hardy_status status = check_end(&reach[1], &m, middle, 1);
    if (status == HARDY_OK)
        status = check_end(&reach[0], &m, middle, -1);
    if (status != HARDY_OK)
        return status;
    const double ends[] = {fmax(reach[0], -far), fmin(reach[1], far)};
    status = check_rise(&m, 0, fmin(1, (ends[1] - ends[0]) / 8), ends, SAMPLES);
    const spots narrow = spots_find(t, sinh(arrived));
    for (const spot *s = narrow.at; s < narrow.at + narrow.count && status == HARDY_OK; s++) {
        const double around[] = {fmax(s->x - 4 * s->width, reach[0]),
                                 fmin(s->x + 4 * s->width, reach[1])};
        if (around[0] < around[1])
            status = check_rise(&m, s->x, s->width, around, SPOT_SAMPLES);
    }
    return status;
}

typedef struct {
    arf_t ends[2]; /* of a bracket, infinite at first */
    arf_t stride;  /* the size of the last step */
} bracket;

/* Takes Newton's step if it stays in the bracket and is converging. Otherwise halves the bracket,
 * or doubles x while that is open. */
static void advance(arf_t x, bracket *b, const arf_t newton, slong bits)
{
    arf_t next;
    arf_init(next);
    arf_sub(next, x, newton, bits, ARF_RND_NEAR);
    const bool is_open = arf_is_inf(b->ends[0]) || arf_is_inf(b->ends[1]);
    arf_mul_2exp_si(b->stride, b->stride, is_open ? 1 : -1);
    if (!arf_is_finite(next) || arf_cmp(next, b->ends[0]) <= 0 || arf_cmp(next, b->ends[1]) >= 0 ||
        arf_cmpabs(newton, b->stride) > 0) {
        if (is_open) {
            arf_mul_2exp_si(next, x, 1);
            arf_add_si(next, next, arf_is_inf(b->ends[1]) ? 1 : -1, bits, ARF_RND_NEAR);
        } else {
            arf_add(next, b->ends[0], b->ends[1], bits, ARF_RND_NEAR);
            arf_mul_2exp_si(next, next, -1);
        }
    }
    arf_sub(b->stride, next, x, bits, ARF_RND_NEAR);
    arf_swap(x, next);
    arf_clear(next);
}

bool own_map_solve(arb_t x, const expression *level, const arb_t target, slong bits)
{
    arb_ptr miss = _arb_vec_init(3), slope = miss + 1, wanted = miss + 2;
    arb_set(wanted, target);
    arf_get_mag(arb_radref(wanted), arb_midref(wanted));
    mag_mul_2exp_si(arb_radref(wanted), arb_radref(wanted), 2 - bits);
    bracket b;
    mag_t nil;
    mag_init(nil);
    mag_set_ui_2exp_si(nil, 1, -2 * bits);
    arf_init(b.ends[0]);
    arf_init(b.ends[1]);
    arf_init_set_ui(b.stride, 1);
    arf_neg_inf(b.ends[0]);
    arf_pos_inf(b.ends[1]);
    arb_zero(x);
    const accuracy goal = {.bits = bits, .nil = nil};
    bool is_solved = false;
    /* Enough to double x out of the range of a double, and then to halve for every bit. */
    for (slong round = 0; round < 1024 + 2 * bits && !is_solved && !arf_is_zero(b.stride);
         round++) {
        value_outcome outcome = expression_series(miss, 2, level, x, goal);
        if (!value_is_known(outcome)) {
            outcome = expression_value(miss, level, x, goal);
            arb_zero(slope);
        }
        arb_sub(miss, miss, wanted, bits);
        is_solved = value_is_known(outcome) && arb_contains_zero(miss);
        /* A map that passed its check fails only far out, which is past the solution. */
        arf_set(b.ends[arb_is_positive(value_is_known(outcome) ? miss : x)], arb_midref(x));
        if (!value_is_known(outcome))
            arb_zero(slope);
        arf_div(arb_midref(miss), arb_midref(miss), arb_midref(slope), bits, ARF_RND_NEAR);
        if (!is_solved)
            advance(arb_midref(x), &b, arb_midref(miss), 2 * bits);
    }
    _arb_vec_clear(miss, 3);
    arf_clear(b.ends[0]);
    arf_clear(b.ends[1]);
    arf_clear(b.stride);
    mag_clear(nil);
    return is_solved;
}
