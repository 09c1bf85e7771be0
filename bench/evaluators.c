/* The cost of each form of the formula in MPFR, for each node and point. */
#include <stdlib.h>

#include "formula/formula.h"
#include "problem.h"
#include "support/printed.h"
#include "text/buffer.h"
#include "timing.h"

enum { POINTS = 16, LARGEST_SLOW_N = 100 };

typedef struct {
    problem p;
    long bits, count;
    bool mirrored;
    arb_ptr nodes, values, work;
    mpfr_ptr ratios, residues, scratch; /* scratch: the result, c, and three more */
    const formula_type *type;
    void *form;
} trial;

static void trial_init(trial *t, long bits, long N, int shift, bool is_even)
{
    *t = (trial){.p = problem_make("optimal", N, shift),
                 .bits = bits,
                 .count = 2 * N + 1,
                 .mirrored = is_even};
    t->nodes = balls_from_doubles(t->p.nodes.x, t->count);
    t->values = _arb_vec_init(t->count);
    t->work = _arb_vec_init(3);
    t->ratios = required(floats_new(2 * t->count + 5, bits));
    t->residues = t->ratios + t->count;
    t->scratch = t->residues + t->count;
    for (long k = 0; k < t->count; k++) {
        arb_log_ui(t->values + k, (ulong)(is_even ? labs(k - N) : k) + 2, bits);
        ball_to_mpfr(t->ratios + k, t->values + k, MPFR_RNDN);
        mpfr_set(t->residues + k, t->ratios + k, MPFR_RNDN);
    }
    mpfr_set_ui(t->scratch + 1, 1, MPFR_RNDN);
}

static void trial_clear(trial *t)
{
    if (t->type)
        t->type->free(t->form);
    _arb_vec_clear(t->nodes, t->count);
    _arb_vec_clear(t->values, t->count);
    _arb_vec_clear(t->work, 3);
    free(t->ratios);
    problem_clear(&t->p);
}

static void set_up(trial *t, const formula_type *type)
{
    if (t->type)
        t->type->free(t->form);
    node_set nodes = t->p.nodes;
    nodes.step = problem_point(&t->p, 0, t->count / 2) * 2;
    t->type = type;
    t->form = required(type->make(t->p.space, &nodes, t->nodes, t->values, t->bits));
}

static void set_up_rational(void *context)
{
    set_up(context, &rational_formula);
}

static void set_up_sinc(void *context)
{
    set_up(context, &sinc_formula);
}

static void evaluate_ours(void *context)
{
    trial *t = context;
    arb_ptr at_minus_x = t->mirrored ? t->work + 1 : NULL;
    for (long k = 0; k < POINTS; k += 1 + t->mirrored) {
        arb_set_d(t->work + 2, problem_point(&t->p, k, POINTS));
        t->type->evaluate(t->work, at_minus_x, t->form, t->work + 2);
    }
}

static void set_up_barycentric(void *context)
{
    trial *t = context;
    const double *nodes = t->p.nodes.x;
    mpfr_ptr factor = t->scratch + 2;
    for (long k = 0; k < t->count; k++) {
        mpfr_mul_2ui(t->residues + k, t->ratios + k, 1, MPFR_RNDN);
        for (long j = 0; j < t->count; j++) {
            if (j == k)
                continue;
            scaled_difference(factor, t->scratch + 1, nodes[k], nodes[j]);
            mpfr_tanh(factor, factor, MPFR_RNDN);
            mpfr_div(t->residues + k, t->residues + k, factor, MPFR_RNDN);
        }
    }
}

static void evaluate_barycentric(void *context)
{
    trial *t = context;
    mpfr_ptr sum = t->scratch, product = sum + 2, angle = sum + 3, term = sum + 4;
    for (long i = 0; i < POINTS; i++) {
        mpfr_set_zero(sum, 1);
        mpfr_set_ui(product, 1, MPFR_RNDN);
        for (long k = 0; k < t->count; k++) {
            scaled_difference(angle, t->scratch + 1, problem_point(&t->p, i, POINTS),
                              t->p.nodes.x[k]);
            mpfr_tanh(term, angle, MPFR_RNDN);
            mpfr_mul(product, product, term, MPFR_RNDN);
            mpfr_mul_2ui(angle, angle, 1, MPFR_RNDN);
            mpfr_sinh(term, angle, MPFR_RNDN);
            mpfr_div(term, t->residues + k, term, MPFR_RNDN);
            mpfr_add(sum, sum, term, MPFR_RNDN);
        }
        mpfr_mul(sum, sum, product, MPFR_RNDN);
    }
}

static void evaluate_printed(void *context)
{
    trial *t = context;
    printed_formula(t->scratch, t->scratch + 1, t->p.nodes.x, t->ratios, t->count, 0.3);
}

/* One call of `evaluate` covers `points` points. */
static void time_form(const char *name, trial *t, void (*set_up)(void *), void (*evaluate)(void *),
                      long points, double unit)
{
    const double count = (double)t->count;
    if (set_up) {
        const double seconds = seconds_for(set_up, t);
        record("set-up", name, t->bits, t->count / 2, seconds, seconds / (count * count) / unit,
               "mpfr_mul per node squared");
    }
    const double seconds = seconds_for(evaluate, t) / (count * (double)points);
    record("evaluation", name, t->bits, t->count / 2, seconds, seconds / unit,
           "mpfr_mul per node and point");
}

static void time_forms(long bits, long N, double unit)
{
    trial t;
    trial_init(&t, bits, N, 0, true);
    time_form("mirrored", &t, set_up_rational, evaluate_ours, POINTS, unit);
    t.mirrored = false;
    time_form("even", &t, NULL, evaluate_ours, POINTS, unit);
    t.mirrored = true;
    time_form("sinc", &t, set_up_sinc, evaluate_ours, POINTS, unit);
    trial_clear(&t);
    trial_init(&t, bits, N, 0, false);
    time_form("folded", &t, set_up_rational, evaluate_ours, POINTS, unit);
    /* The cost of evaluation does not depend on the residues, so the slowest set-up is skipped. */
    time_form("barycentric", &t, N <= LARGEST_SLOW_N ? set_up_barycentric : NULL,
              evaluate_barycentric, POINTS, unit);
    if (N <= LARGEST_SLOW_N)
        time_form("printed", &t, NULL, evaluate_printed, 1, unit);
    trial_clear(&t);
    trial_init(&t, bits, N, 1, false);
    time_form("general", &t, set_up_rational, evaluate_ours, POINTS, unit);
    trial_clear(&t);
}

void bench_evaluators(void)
{
    static const long precisions[] = {100, 300, 1200};
    for (long k = 0; k < COUNT_OF(precisions); k++) {
        const double unit = seconds_for_multiplication(precisions[k]);
        record("unit", "mpfr_mul", precisions[k], 0, unit, 1, "mpfr_mul");
        for (long N = 10; N <= 1000; N *= 10)
            time_forms(precisions[k], N, unit);
    }
}
