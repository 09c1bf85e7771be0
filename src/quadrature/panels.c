/* Halves panels until e is bounded on a Bernstein ellipse around each. With |e g| <= M there, m
 * points err by at most (64/15) M h rho^(2 - 2m)/(rho^2 - 1) on a panel of half-length h:
 * Trefethen, Approximation Theory and Approximation Practice, Theorem 19.3. */
#include "quadrature/panels.h"

#include "base/scalar.h"
#include "expression/analytic.h"
#include "expression/enclosure.h"
#include "expression/tree.h"

enum { BOX_BITS = 64, COLUMNS = 6, DEGREES = 48, MOST_POINTS = 400000 };
/* Of panels, for an integrand that costs at most so many elementary functions. */
enum { MOST_PANELS = 20000, CHEAP_COST = 40 };
enum { MOST_DOUBLINGS = 4, GUARD_BITS = 32 };

static const double ellipses[] = {2.2, 4.5, 20};
/* A panel's share of the goal, in the log. */
static const double log_share = -7;

typedef struct {
    fine_rule *rule;
    const fine_request *request;
    enclosure values;
    arb_ptr gauss[DEGREES]; /* the positive points of each degree, and then their weights */
    mag_t error;
    long panels; /* that are left */
    hardy_status status;
    hardy_error *why;
} planner;

/* Exact, so that halving can close in on a kink to any precision. */
typedef struct {
    arb_t middle, half;
    slong bits; /* that resolve it */
} stretch;

void ball_add_log_error(arb_t x, double log_error)
{
    mag_t size;
    mag_init(size);
    if (log_error < INFINITY)
        mag_set_exp(size, log_error);
    else
        mag_inf(size);
    arb_add_error_mag(x, size);
    mag_clear(size);
}

long fine_rule_extend(fine_rule *rule)
{
    if (rule->count == rule->capacity) {
        const long capacity = 2 * rule->capacity + 256;
        arb_ptr both = _arb_vec_init(2 * capacity);
        for (long k = 0; k < rule->count; k++) {
            arb_swap(both + k, rule->x + k);
            arb_swap(both + capacity + k, rule->weights + k);
        }
        fine_rule_clear(rule);
        rule->x = both;
        rule->weights = both + capacity;
        rule->capacity = capacity;
    }
    return rule->count++;
}

void fine_rule_clear(fine_rule *rule)
{
    if (rule->x)
        _arb_vec_clear(rule->x, 2 * rule->capacity);
    rule->x = NULL;
}

void fine_rule_total(arb_t total, const fine_rule *rule, slong bits)
{
    arb_zero(total);
    for (long k = 0; k < rule->count; k++)
        arb_add(total, total, rule->weights + k, bits);
    ball_add_log_error(total, rule->log_error);
}

/* Half of it. Even degrees keep every point off the middle of a panel, where a node may lie. */
static long half_degree(long level)
{
    return level + (long)pow(1.2, (double)level);
}

static void add_error(planner *p, double log_error)
{
    mag_t size;
    mag_init(size);
    mag_set_exp(size, log_rounded_up(log_error));
    mag_add(p->error, p->error, size);
    mag_clear(size);
}

static void give_up_proof(planner *p, const stretch *s)
{
    if (isnan(p->rule->stuck_at))
        p->rule->stuck_at = ball_to_double(s->middle);
}

/* For an integrand that cancels, as sin(pi t) does near 1. */
static slong long_bits(const planner *p, const stretch *s)
{
    return s->bits + 6 * p->request->bits;
}

/* Over the rectangle that reaches so many half-lengths along the axis, and so many up from it. */
static double log_bound(const planner *p, const stretch *s, double along, double up)
{
    acb_t box;
    acb_init(box);
    double bound = -INFINITY;
    for (int k = 0; k < COLUMNS && bound < INFINITY; k++) {
        arb_set_d(acb_realref(box), along * (2 * k + 1 - COLUMNS) / COLUMNS);
        mag_set_d(arb_radref(acb_realref(box)), 1.001 * along / COLUMNS);
        arb_set_d(acb_imagref(box), up / 2);
        mag_set_d(arb_radref(acb_imagref(box)), 1.001 * up / 2);
        acb_mul_arb(box, box, s->half, s->bits);
        acb_add_arb(box, box, s->middle, s->bits);
        const double own = analytic_log_bound(p->request->e, box, s->bits);
        bound = fmax(
            bound, own < INFINITY ? own : analytic_log_bound(p->request->e, box, long_bits(p, s)));
    }
    acb_clear(box);
    return bound;
}

/* x = middle + sign half root, and the weight times e(x). False if that is too uncertain. */
static bool try_point(planner *p, const stretch *s, arb_srcptr root, arb_srcptr weight, int sign,
                      slong bits)
{
    arb_ptr x = p->rule->x + p->rule->count - 1, result = p->rule->weights + p->rule->count - 1;
    arb_mul_si(x, root, sign, bits);
    arb_fma(x, x, s->half, s->middle, bits + s->bits - BOX_BITS);
    if (tree_value(result, p->request->e, x, bits + s->bits - BOX_BITS, false) != VALUE_OK)
        return false;
    arb_mul(result, result, weight, bits);
    arb_mul(result, result, s->half, bits);
    return arb_rel_accuracy_bits(result) >= p->request->bits ||
           mag_get_d_log2_approx(arb_radref(result)) * M_LN2 < p->request->log_goal + 2 * log_share;
}

static void add_points(planner *p, const stretch *s, long level)
{
    const long half = half_degree(level);
    const slong bits = p->request->bits + GUARD_BITS;
    if (!p->gauss[level]) {
        arb_ptr made = p->gauss[level] = _arb_vec_init(2 * half);
        for (long k = 0; k < half; k++)
            arb_hypgeom_legendre_p_ui_root(made + k, made + half + k, (ulong)(2 * half), (ulong)k,
                                           bits);
    }
    arb_ptr finer = _arb_vec_init(2);
    for (long k = 0; k < 2 * half && p->status == HARDY_OK; k++) {
        const long index = fine_rule_extend(p->rule);
        const int sign = k % 2 ? 1 : -1;
        bool is_good =
            try_point(p, s, p->gauss[level] + k / 2, p->gauss[level] + half + k / 2, sign, bits);
        for (int doublings = 1; doublings <= MOST_DOUBLINGS && !is_good; doublings++) {
            arb_hypgeom_legendre_p_ui_root(finer, finer + 1, (ulong)(2 * half), (ulong)k / 2,
                                           bits << doublings);
            is_good = try_point(p, s, finer, finer + 1, sign, bits << doublings);
        }
        if (!is_good)
            p->status = FAILED(p->why, "the integrand cannot be evaluated at x = %.6g",
                               ball_to_double(p->rule->x + index));
    }
    _arb_vec_clear(finer, 2);
}

typedef struct {
    long level; /* DEGREES if none serves */
    double log_error;
} choice;

static choice degree_for(const planner *p, double log_mass, double rho)
{
    for (long level = 0; level < DEGREES; level++) {
        const double log_error = log_mass + log(64.0 / 15 / (rho * rho - 1)) -
                                 (double)(4 * half_degree(level) - 2) * log(rho);
        if (log_error <= p->request->log_goal + log_share)
            return (choice){level, log_error};
    }
    return (choice){DEGREES, INFINITY};
}

/* A bound far above the size on the axis costs more points than halving does. */
static choice choose(planner *p, const stretch *s, double log_size)
{
    const double log_half = ball_log(s->half), log_goal = p->request->log_goal;
    choice best = {DEGREES, INFINITY};
    for (const double *rho = ellipses; rho < ellipses + COUNT_OF(ellipses); rho++) {
        const double up = (*rho - 1 / *rho) / 2;
        if (1.001 * up * exp(log_half) > p->request->half_width)
            break;
        const double log_mass = log_half + log_bound(p, s, (*rho + 1 / *rho) / 2, up);
        const choice own = degree_for(p, log_mass, *rho);
        if (own.level >= best.level ||
            (rho == ellipses && log_mass - log_goal > 1.5 * fmax(0, log_size - log_goal) + 20))
            break;
        best = own;
    }
    return best;
}

static void cover(planner *p, const stretch *s);

static void cover_halves(planner *p, const stretch *s)
{
    stretch part;
    arb_init(part.middle);
    arb_init(part.half);
    arb_mul_2exp_si(part.half, s->half, -1);
    for (int side = 0; side < 2; side++) {
        (side ? arb_add : arb_sub)(part.middle, s->middle, part.half, ARF_PREC_EXACT);
        part.bits = BOX_BITS + arb_bits(part.middle);
        cover(p, &part);
    }
    arb_clear(part.middle);
    arb_clear(part.half);
}

/* At or above the log of the integral of |e|. */
static double log_mass_of(planner *p, const stretch *s)
{
    arb_t all;
    arb_init(all);
    arb_set(all, s->middle);
    arb_add_error(all, s->half);
    const double top = range_log_above(
        enclosure_over(&p->values, ball_below(all), ball_above(all), long_bits(p, s)));
    arb_clear(all);
    return top + ball_log(s->half) + M_LN2;
}

static void cover(planner *p, const stretch *s)
{
    if (p->status == HARDY_OK && (p->panels-- < 0 || p->rule->count > MOST_POINTS))
        p->status = FAILED(p->why,
                           "the integrand cannot be enclosed near x = %.6g with a reasonable "
                           "effort: it varies too fast, or its tail is too long for this d",
                           ball_to_double(s->middle));
    if (p->status != HARDY_OK)
        return;
    const double log_size = log_mass_of(p, s), log_half = ball_log(s->half);
    if (log_size <= p->request->log_goal + log_share) {
        add_error(p, log_size);
        return;
    }
    const choice best = choose(p, s, log_size);
    if (best.level < DEGREES) {
        add_points(p, s, best.level);
        add_error(p, best.log_error);
        return;
    }
    /* Halving ends at a kink, where the size runs out; but not where no enclosure is finite. */
    const bool is_tiny = log_half < log(1e-15) + fmax(ball_log(s->middle), -700);
    if (log_size == INFINITY && is_tiny)
        give_up_proof(p, s);
    else
        cover_halves(p, s);
}

hardy_status fine_rule_make(fine_rule *rule, const fine_request *request, hardy_error *error)
{
    *rule = (fine_rule){.stuck_at = NAN};
    planner p = {.rule = rule,
                 .request = request,
                 .why = error,
                 .panels =
                     MOST_PANELS * (long)CHEAP_COST / FLINT_MAX(CHEAP_COST, request->e->cost)};
    p.status = enclosure_init(&p.values, request->e) ? HARDY_OK : NO_MEMORY(error);
    mag_init(p.error);
    stretch s = {.bits = BOX_BITS};
    arb_init(s.middle);
    arb_init(s.half);
    /* Kinks favour 0, and cost half as much at the end of a panel. */
    const double ends[] = {request->low, fmax(request->low, fmin(0, request->high)), request->high};
    for (int k = 0; k < 2; k++) {
        arb_set_d(s.middle, ends[k] / 2);
        arb_set_d(s.half, ends[k + 1] / 2);
        arb_sub(s.half, s.half, s.middle, ARF_PREC_EXACT);
        arb_set_d(s.middle, ends[k]);
        arb_add(s.middle, s.middle, s.half, ARF_PREC_EXACT);
        if (ends[k] < ends[k + 1])
            cover(&p, &s);
    }
    arb_zero(s.half);
    arf_set_mag(arb_midref(s.half), p.error);
    rule->log_error = isnan(rule->stuck_at) ? ball_log(s.half) + 1e-6 : INFINITY;
    for (long level = 0; level < DEGREES; level++)
        if (p.gauss[level])
            _arb_vec_clear(p.gauss[level], 2 * half_degree(level));
    arb_clear(s.middle);
    arb_clear(s.half);
    mag_clear(p.error);
    enclosure_clear(&p.values);
    return p.status;
}
