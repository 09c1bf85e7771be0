/* The table of functions, and the search for one by name. */
#include "expression/functions.h"

#include <string.h>

#include "base/status.h"
#include "expression/elementary.h"

static void narrow_airyai(function *known, const arb_t order, bool is_nonnegative)
{
    (void)order;
    if (is_nonnegative) {
        known->monotonicity = DECREASING;
        known->least = 0;
    }
}

static void narrow_besselj(function *known, const arb_t order, bool is_nonnegative)
{
    (void)is_nonnegative;
    if (arb_contains_int(order))
        known->domain = ON_ALL;
    if (arb_is_int(order) || arb_is_nonnegative(order)) {
        known->least = -1;
        known->most = 1;
    }
}

static void narrow_besseli(function *known, const arb_t order, bool is_nonnegative)
{
    if (arb_contains_int(order))
        known->domain = ON_ALL;
    if (arb_is_int(order) && !arf_is_int_2exp_si(arb_midref(order), 1)) {
        known->monotonicity = INCREASING;
    } else if (arb_is_int(order) || (is_nonnegative && arb_is_positive(order))) {
        known->monotonicity = INCREASING_IN_SIZE;
        known->least = 0;
    }
}

enum { EXPONENTIAL_BITS = 100, CIRCULAR_BITS = 16384, GAMMA_BITS = 60 };

static const function functions[] = {
    {"exp", arb_exp, arb_poly_exp_series, INCREASING, 0, INFINITY, .entire = acb_exp,
     .never_vanishes = true, .argument_bits = EXPONENTIAL_BITS, .unlimited_sign = -1, .cost = 1},
    {"log", arb_log, arb_poly_log_series, INCREASING, -INFINITY, INFINITY,
     .continued = continued_log, .domain = ON_POSITIVE, .cost = 1},
    {"sqrt", real_sqrt, arb_poly_sqrt_series, INCREASING, 0, INFINITY, .continued = continued_sqrt,
     .never_vanishes = true, .domain = ON_POSITIVE, .cost = 1},
    {"abs", real_abs, series_abs, INCREASING_IN_SIZE, 0, INFINITY, .continued = continued_abs,
     .never_vanishes = true, .parity = 1, .cost = 0},
    {"sin", arb_sin, arb_poly_sin_series, MONOTONE_NOWHERE, -1, 1, .entire = acb_sin,
     .argument_bits = CIRCULAR_BITS, .parity = -1, .cost = 1},
    {"cos", arb_cos, arb_poly_cos_series, MONOTONE_NOWHERE, -1, 1, .entire = acb_cos,
     .argument_bits = CIRCULAR_BITS, .parity = 1, .cost = 1},
    {"tan", arb_tan, arb_poly_tan_series, MONOTONE_NOWHERE, -INFINITY, INFINITY,
     .continued = continued_tan, .argument_bits = CIRCULAR_BITS, .parity = -1, .cost = 1},
    {"sinh", arb_sinh, arb_poly_sinh_series, INCREASING, -INFINITY, INFINITY, .entire = acb_sinh,
     .argument_bits = EXPONENTIAL_BITS, .parity = -1, .cost = 1},
    {"cosh", arb_cosh, arb_poly_cosh_series, INCREASING_IN_SIZE, 1, INFINITY, .entire = acb_cosh,
     .argument_bits = EXPONENTIAL_BITS, .parity = 1, .cost = 1},
    {"tanh", arb_tanh, series_tanh, INCREASING, -1, 1, .continued = continued_tanh, .parity = -1,
     .cost = 1},
    {"sech", arb_sech, series_sech, DECREASING_IN_SIZE, 0, 1, .continued = continued_sech,
     .never_vanishes = true, .parity = 1, .cost = 1},
    {"asin", arb_asin, arb_poly_asin_series, INCREASING, -2, 2, .continued = continued_asin,
     .domain = ON_UNIT_INTERVAL, .parity = -1, .cost = 2},
    {"acos", arb_acos, arb_poly_acos_series, DECREASING, 0, 4, .continued = continued_acos,
     .domain = ON_UNIT_INTERVAL, .cost = 2},
    {"atan", arb_atan, arb_poly_atan_series, INCREASING, -2, 2, .continued = continued_atan,
     .parity = -1, .cost = 2},
    {"asinh", arb_asinh, series_asinh, INCREASING, -INFINITY, INFINITY,
     .continued = continued_asinh, .parity = -1, .cost = 2},
    {"acosh", arb_acosh, series_acosh, INCREASING, 0, INFINITY, .continued = continued_acosh,
     .domain = ON_ONE_UPWARD, .cost = 2},
    {"atanh", arb_atanh, series_atanh, INCREASING, -INFINITY, INFINITY,
     .continued = continued_atanh, .domain = ON_UNIT_INTERVAL, .parity = -1, .cost = 2},
    {"erf", arb_hypgeom_erf, arb_hypgeom_erf_series, INCREASING, -1, 1, .entire = acb_hypgeom_erf,
     .parity = -1, .cost = 60},
    {"gamma", arb_gamma, arb_poly_gamma_series, INCREASING_PAST_TWO, -INFINITY, INFINITY,
     .continued = continued_gamma, .never_vanishes = true, .argument_bits = GAMMA_BITS,
     .cost = 400},
    {"expm1", arb_expm1, series_expm1, INCREASING, -1, INFINITY, .entire = acb_expm1,
     .argument_bits = EXPONENTIAL_BITS, .unlimited_sign = -1, .cost = 1},
    {"log1p", arb_log1p, arb_poly_log1p_series, INCREASING, -INFINITY, INFINITY,
     .continued = continued_log1p, .domain = ON_MINUS_ONE_UPWARD, .cost = 1},
    {"cbrt", real_cbrt, series_cbrt, INCREASING, -INFINITY, INFINITY, .continued = continued_cbrt,
     .never_vanishes = true, .parity = -1, .cost = 2},
    {"floor", arb_floor, series_level, INCREASING, -INFINITY, INFINITY,
     .continued = continued_floor, .jumps = true},
    {"ceil", arb_ceil, series_level, INCREASING, -INFINITY, INFINITY, .continued = continued_ceil,
     .jumps = true},
    {"min", .pair = {arb_min, series_min, .continued = continued_min}},
    {"max", .pair = {arb_max, series_max, .continued = continued_max}},
    {"erfc", arb_hypgeom_erfc, arb_hypgeom_erfc_series, DECREASING, 0, 2,
     .entire = acb_hypgeom_erfc, .cost = 60},
    {"lgamma", arb_lgamma, arb_poly_lgamma_series, INCREASING_PAST_TWO, -0.125, INFINITY,
     .continued = continued_lgamma, .domain = ON_POSITIVE, .argument_bits = GAMMA_BITS,
     .cost = 400},
    {"airyai", real_airyai, series_airyai, MONOTONE_NOWHERE, -0.42, 0.54, .entire = entire_airyai,
     .argument_bits = FADED_BITS, .unlimited_sign = 1, .cost = 100, .narrow = narrow_airyai},
    {"lambertw", real_lambertw, series_lambertw, INCREASING, -1, INFINITY,
     .continued = continued_lambertw, .domain = ON_LAMBERT, .argument_bits = CIRCULAR_BITS,
     .cost = 10},
    {"ellipk", real_ellipk, series_ellipk, INCREASING, 0, INFINITY, .continued = continued_ellipk,
     .domain = ON_ONE_DOWNWARD, .argument_bits = CIRCULAR_BITS, .cost = 200},
    {"ellipe", real_ellipe, series_ellipe, DECREASING, 1, INFINITY, .continued = continued_ellipe,
     .domain = ON_ONE_DOWNWARD, .argument_bits = CIRCULAR_BITS, .cost = 200},
    {"besselj", NULL, NULL, MONOTONE_NOWHERE, -INFINITY, INFINITY, .domain = ON_POSITIVE,
     .argument_bits = EXPONENTIAL_BITS, .cost = 400,
     .pair = {real_besselj, series_besselj, continued_besselj, .has_order = true},
     .narrow = narrow_besselj},
    {"bessely", NULL, NULL, MONOTONE_NOWHERE, -INFINITY, INFINITY, .domain = ON_POSITIVE,
     .argument_bits = EXPONENTIAL_BITS, .cost = 1000,
     .pair = {real_bessely, series_bessely, continued_bessely, .has_order = true}},
    {"besseli", NULL, NULL, MONOTONE_NOWHERE, -INFINITY, INFINITY, .domain = ON_POSITIVE,
     .argument_bits = EXPONENTIAL_BITS, .cost = 400,
     .pair = {real_besseli, series_besseli, continued_besseli, .has_order = true},
     .narrow = narrow_besseli},
    {"besselk", NULL, NULL, DECREASING, 0, INFINITY, .domain = ON_POSITIVE,
     .argument_bits = FADED_BITS, .unlimited_sign = 1, .cost = 1000,
     .pair = {real_besselk, series_besselk, continued_besselk, .has_order = true}},
    {"expint", NULL, NULL, DECREASING, 0, INFINITY, .domain = ON_POSITIVE,
     .argument_bits = FADED_BITS, .unlimited_sign = 1, .cost = 400,
     .pair = {real_expint, series_expint, continued_expint, .has_order = true,
              .order_defaults_to_one = true}},
};

double domain_end(function_domain domain, bool is_upper)
{
    static const double ends[][2] = {[ON_ALL] = {-INFINITY, INFINITY},
                                     [ON_POSITIVE] = {0, INFINITY},
                                     [ON_UNIT_INTERVAL] = {-1, 1},
                                     [ON_ONE_UPWARD] = {1, INFINITY},
                                     [ON_ONE_DOWNWARD] = {-INFINITY, 1},
                                     [ON_MINUS_ONE_UPWARD] = {-1, INFINITY},
                                     [ON_LAMBERT] = {-0.3678794411714424, INFINITY}}; /* -1/e */
    return ends[domain][is_upper];
}

void function_value(arb_t result, const function *call, const arb_t u, const arb_t other,
                    slong bits)
{
    if (call->pair.real)
        call->pair.real(result, u, other, bits);
    else
        call->real(result, u, bits);
}

static const struct {
    const char *name, *meaning;
    bool inverts_argument, inverts_result;
} derived[] = {
    {"ln", "log", false, false},     {"sec", "cos", false, true},
    {"csc", "sin", false, true},     {"cosec", "sin", false, true},
    {"cot", "tan", false, true},     {"csch", "sinh", false, true},
    {"cosech", "sinh", false, true}, {"coth", "tanh", false, true},
    {"asec", "acos", true, false},   {"acsc", "asin", true, false},
    {"acot", "atan", true, false},   {"asech", "acosh", true, false},
    {"acsch", "asinh", true, false}, {"acoth", "atanh", true, false},
};

static function_use find_as_spelled(const char *name)
{
    function_use use = {NULL, false, false};
    for (long k = 0; k < COUNT_OF(derived); k++)
        if (name_equals(name, derived[k].name)) {
            use = (function_use){NULL, derived[k].inverts_argument, derived[k].inverts_result};
            name = derived[k].meaning;
        }
    for (long k = 0; k < COUNT_OF(functions); k++)
        if (name_equals(name, functions[k].name))
            use.call = &functions[k];
    return use;
}

function_use function_find(const char *name)
{
    function_use use = find_as_spelled(name);
    /* arcsinh and arsinh are asinh. */
    for (size_t skipped = 3; !use.call && skipped >= 2 && strlen(name) > 4; skipped--) {
        char prefix[4] = {0}, shortened[16];
        memcpy(prefix, name, skipped);
        snprintf(shortened, sizeof shortened, "a%s", name + skipped);
        if (name_equals(prefix, skipped == 3 ? "arc" : "ar"))
            use = find_as_spelled(shortened);
    }
    return use;
}

const char *function_rewording(const char *name)
{
    static const char *const rewordings[][2] = {{"power", "x^2"},
                                                {"x2", "x^2"},
                                                {"log10", "log(x)/log(10)"},
                                                {"log2", "log(x)/log(2)"},
                                                {"j0", "besselj(0, x)"},
                                                {"j1", "besselj(1, x)"},
                                                {"k0", "besselk(0, x)"},
                                                {"k1", "besselk(1, x)"},
                                                {"airy", "airyai(x)"},
                                                {"ei", "expint(x), which is E1"},
                                                {"round", "floor(x+1/2)"},
                                                {"sinc", "sin(x)/x"}};
    for (long k = 0; k < COUNT_OF(rewordings); k++)
        if (name_equals(name, rewordings[k][0]))
            return rewordings[k][1];
    return NULL;
}

void function_suggest(suggestion *best)
{
    for (long k = 0; k < COUNT_OF(functions); k++)
        suggestion_offer(best, functions[k].name);
    for (long k = 0; k < COUNT_OF(derived); k++)
        suggestion_offer(best, derived[k].name);
    suggestion_offer(best, "pow");
}
