/* Jensen's inequality for the Green equilibrium measure of an interval with the middle m. In
 * sinh(2c(x - m)) = S sin phi, that measure is d phi/sqrt(1 + S^2 sin^2 phi), over its total Z. */
#include "quadrature/jensen.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "expression/rewrite.h"
#include "quadrature/descent.h"

enum { BITS = 96, ROUNDS = 6, SEARCH_STEPS = 14 };

/* For 2c times the half-length: sinh of this is a double with room to spare. */
static const double widest = 600;

typedef struct {
    const hardy_space *space;
    long count;
    double middle, log_width; /* the second is the log of asinh S */
} measure;

static double sinh_of(const measure *m)
{
    return sinh(fmin(exp(m->log_width), widest));
}

/* Sets Z S, and the entropy less 2nV. With k = tanh asinh S and tau = K'(k)/K(k): V = pi tau/2, the
 * density in x is 2c/(Z S cos phi), and the mean of log cos phi is -(log k)/2 - pi tau/4. */
static void closed_forms(arb_t total, arb_t rest, const measure *m)
{
    arb_ptr tanh = _arb_vec_init(4), sech = tanh + 1, one = tanh + 2, tau = tanh + 3;
    arb_one(one);
    arb_set_d(tanh, sinh_of(m));
    arb_hypot(sech, tanh, one, BITS);
    arb_div(tanh, tanh, sech, BITS);
    arb_inv(sech, sech, BITS);
    arb_agm(sech, one, sech, BITS);
    arb_agm(tau, one, tanh, BITS);
    arb_div(tau, sech, tau, BITS);
    arb_const_pi(total, BITS);
    arb_mul(tau, tau, total, BITS);
    arb_mul(total, total, tanh, BITS);
    arb_div(total, total, sech, BITS);
    space_rate(rest, m->space, BITS);
    arb_sqrt(tanh, tanh, BITS);
    arb_mul(rest, rest, tanh, BITS);
    arb_div(rest, total, rest, BITS);
    arb_log(rest, rest, BITS);
    arb_mul_2exp_si(tau, tau, -2);
    arb_submul_si(rest, tau, 4 * m->count + 1, BITS);
    _arb_vec_clear(tanh, 4);
}

/* The mean of Q by the trapezoidal rule in psi, where sin phi = sech psi. */
static double estimate(const measure *m)
{
    const double S = sinh_of(m), step = 0.25 + asinh(S) / 400;
    double sum = 0, total = 0;
    for (int k = 0; k * step < asinh(S) + 20; k++) {
        const double cosh_psi = cosh((k + 0.5) * step), share = S / hypot(cosh_psi, S);
        const double reach = asinh(S / cosh_psi) / m->space->rate;
        sum += share * (field_value(m->space->field, m->middle - reach) +
                        field_value(m->space->field, m->middle + reach));
        total += 2 * share;
    }
    arb_ptr forms = _arb_vec_init(2);
    closed_forms(forms, forms + 1, m);
    const double rest = ball_to_double(forms + 1);
    _arb_vec_clear(forms, 2);
    return rest - sum / total - m->space->shape.floor;
}

static double at_middle(double middle, void *context)
{
    measure moved = *(const measure *)context;
    moved.middle = middle;
    return estimate(&moved);
}

static double at_width(double log_width, void *context)
{
    measure moved = *(const measure *)context;
    moved.log_width = log_width;
    return estimate(&moved);
}

/* Returns its estimate. */
static double best_measure(measure *m, const hardy_space *space, long count)
{
    double *nodes = array_new(count + 1, sizeof *nodes);
    const bool has_start = nodes && descent_start(nodes, count + 1, space, NULL) == HARDY_OK;
    *m = (measure){space, count, has_start ? (nodes[0] + nodes[count]) / 2 : 0,
                   has_start ? log(space->rate * (nodes[count] - nodes[0]) / 2) : 0};
    free(nodes);
    scalar_point best = {0, has_start ? estimate(m) : NAN};
    for (int round = 0; round < ROUNDS && has_start; round++) {
        const double reach = ldexp(1, -round / 2),
                     half = reach * exp(m->log_width) / space->rate / 2;
        best = scalar_maximum(at_width, m, m->log_width - reach,
                              (scalar_point){m->log_width, best.value}, m->log_width + reach,
                              SEARCH_STEPS);
        m->log_width = best.x;
        best = scalar_maximum(at_middle, m, m->middle - half, (scalar_point){m->middle, best.value},
                              m->middle + half, SEARCH_STEPS);
        m->middle = best.x;
    }
    return best.value;
}

double jensen_estimate(const hardy_space *space, long count)
{
    measure m;
    return best_measure(&m, space, count);
}

/* On (0, 1), with the integral -Z S times the mean of Q. NULL when memory is short. */
static expression *integrand_of(const measure *m)
{
    static const char *const places[] = {"m-2*d/pi*asinh(s*sin(pi/2*x))",
                                         "m+2*d/pi*asinh(s*sin(pi/2*x))"};
    expression *parts[] = {NULL, NULL, expression_of_double(m->middle),
                           expression_of_double(sinh_of(m))};
    binding names[] = {{"x", NULL},  {"m", parts[2]}, {"s", parts[3]}, {"d", m->space->d},
                       {NULL, NULL}, {NULL, NULL},    {NULL, NULL}};
    expression *place = NULL, *result = NULL;
    for (int side = 0; side < 2 && parts[2] && parts[3]; side++) {
        if (expression_parse(&place, places[side], names, NULL) == HARDY_OK)
            parts[side] = expression_substituted(m->space->weight, NULL, NULL, place);
        expression_free(place);
    }
    names[4] = (binding){"left", parts[0]};
    names[5] = (binding){"right", parts[1]};
    if (parts[0] && parts[1])
        expression_parse(&result, "pi/2*(log(left)+log(right))/sqrt(s^(-2)+sin(pi/2*x)^2)", names,
                         NULL);
    for (long k = 0; k < COUNT_OF(parts); k++)
        expression_free(parts[k]);
    return result;
}

double jensen_bound(const hardy_space *space, long count)
{
    measure m;
    expression *e = isfinite(best_measure(&m, space, count)) ? integrand_of(&m) : NULL;
    if (!e)
        return -INFINITY;
    arb_ptr total = _arb_vec_init(3), rest = total + 1, mean = total + 2;
    closed_forms(total, rest, &m);
    fine_rule rule;
    const fine_request request = {e, 0, 1, INFINITY, ball_log(total) + log(1e-5), BITS / 3};
    if (fine_rule_make(&rule, &request, NULL) == HARDY_OK)
        fine_rule_total(mean, &rule, BITS);
    else
        arb_indeterminate(mean);
    arb_div(mean, mean, total, BITS);
    arb_add(rest, rest, mean, BITS);
    const double bound = ball_below(rest);
    fine_rule_clear(&rule);
    _arb_vec_clear(total, 3);
    expression_free(e);
    return bound;
}
