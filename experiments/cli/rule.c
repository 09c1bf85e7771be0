/* `hardy rule`: the nodes and weights of an optimal quadrature rule. */
#include <stdlib.h>

#include "base/limits.h"
#include "cli/space_flags.h"
#include "csv/node_list.h"
#include "text/number.h"

enum { FLAG_POINTS = SPACE_FLAG_COUNT, FLAG_TOLERANCE, FLAG_DIGITS };

static void describe(const hardy_rule *rule, long digits, const hardy_error *why)
{
    const size_t points = hardy_rule_points(rule);
    const double upper = hardy_rule_log10_upper(rule), lower = hardy_rule_log10_lower(rule);
    buffer text = {0};
    buffer_printf(&text, "%zu point%s; %s", points, points > 1 ? "s" : "",
                  isfinite(upper) ? "certified bound " : "no bound");
    if (isfinite(upper)) {
        number_add_power(&text, upper, MPFR_RNDU);
        buffer_add(&text, " times the norm of f");
    }
    if (isfinite(lower)) {
        buffer_add(&text, "; no rule with as many has one below ");
        number_add_power(&text, lower, MPFR_RNDD);
    }
    if (isfinite(hardy_rule_proved_to(rule)))
        buffer_printf(&text, "\n%s: %s", isfinite(upper) ? "note" : "warning", why->message);
    if (bits_for_digits(digits + 10) < hardy_rule_bits(rule))
        buffer_printf(&text, "\nnote: the bound leaves out the rounding to %ld digits", digits);
    fprintf(stderr, "%s\n", text.data);
    free(text.data);
}

static hardy_status print_rule(const hardy_space *space, long points, double log10_tolerance,
                               long digits)
{
    hardy_rule *rule;
    hardy_error error;
    const mpfr_prec_t bits = digits ? bits_for_digits(digits) : 0;
    hardy_status status =
        points ? hardy_rule_new(&rule, space, (size_t)points, bits, &error)
               : hardy_rule_new_tolerance(&rule, space, log10_tolerance, bits, &error);
    digits = digits ? digits : (long)((double)hardy_rule_bits(rule) * log10(2));
    buffer out = {0};
    if (status == HARDY_OK)
        status = node_list_write_rule(&out, space, rule, digits, &error);
    if (status == HARDY_OK) {
        fputs(out.data, stdout);
        describe(rule, digits, &error);
    } else {
        fprintf(stderr, "hardy rule: %s\n", error.message);
    }
    free(out.data);
    hardy_rule_free(rule);
    return status;
}

static int rule(const arguments *given)
{
    const char *tolerance = given->values[FLAG_TOLERANCE];
    long points = 0, digits = 0;
    double log10_tolerance = 0;
    if (!given->values[FLAG_POINTS] == !tolerance)
        return usage_error(given, "give exactly one of --points and --tolerance");
    if (tolerance && !number_read_log10(&log10_tolerance, tolerance))
        return usage_error(given, "--tolerance takes a positive number, such as 1e-10, not '%s'",
                           tolerance);
    if (!flag_integer(&points, given, FLAG_POINTS, 1, MAX_POINTS) ||
        !flag_integer(&digits, given, FLAG_DIGITS, 1, MAX_DIGITS))
        return EXIT_BAD_INPUT;
    config c;
    const int status = integrand_from_arguments(&c, given)
                           ? exit_status_of(print_rule(c.space, points, log10_tolerance, digits))
                           : EXIT_BAD_INPUT;
    config_clear(&c);
    return status;
}

const command rule_command = {
    .name = "rule",
    .summary = "Print an optimal quadrature rule, as CSV",
    .usage = "SPACE (--points n | --tolerance EPS) [--digits D]",
    .help = "SPACE is a config file, or --weight EXPR -d EXPR [--interval A,B --map se|de|EXPR].\n"
            "The weight behaves as the integrand does at the ends, and need not decay.\n"
            "  --singularities shared  f has the weight's poles and kinks, so do not warn of them\n"
            "  --points n       n points\n"
            "  --tolerance EPS  the fewest points whose certified bound is at most EPS\n"
            "  --digits D       of the nodes and weights (default: 10 more than the bound)\n"
            "The sum of weight times f(t) is the integral. The bounds go to standard error.\n\n"
            "Example:\n"
            "  hardy rule --weight 't^(-1/2)' -d 1.2 --interval 0,1 --map de --points 15\n",
    .flags = {SPACE_FLAGS, {NULL, "--points"}, {NULL, "--tolerance"}, {NULL, "--digits"}},
    .run = rule,
};
