#include <stdio.h>
#include <stdlib.h>

#include "cli/command.h"
#include "config/config.h"
#include "space/norm.h"
#include "text/number.h"

static bool show_property(const char *name, property p)
{
    if (p.holds)
        printf("  %-20syes\n", name);
    else
        printf("  %-20sno: fails at x = %.6g\n", name, p.fails_at);
    return p.holds;
}

/* As many digits as the estimate supports. */
static int known_digits(singularity s)
{
    return (int)fmax(2, fmin(6, 1 - log10(s.tolerance)));
}

static bool show_strip(const hardy_space *space)
{
    const singularity s = singularity_of_weight(space, SCAN_THOROUGH);
    const bool inside = singularity_is_inside(s, space);
    printf("  %-20s%s: ", "regular in strip", inside ? "no" : "yes");
    if (!s.found)
        puts("no zero or singularity of w was found, so nothing limits d");
    else if (s.y == 0)
        printf("w has a zero or singularity on the real axis at x = %.6g, so no d will do\n", s.x);
    else
        printf("the nearest zero or singularity of w is %s, at z = %.4g \u00b1 %.*gi, so d may be "
               "at most %.*g\n",
               inside                                 ? "inside the strip"
               : singularity_is_on_boundary(s, space) ? "on the boundary"
                                                      : "outside the strip",
               s.x, known_digits(s), s.y, known_digits(s), s.y);
    return !inside;
}

static void show_finite_norm(const config *c, const norm_estimate *norm)
{
    buffer size = {0};
    number_add_power(&size, norm->log10_norm - 1e-9, MPFR_RNDU);
    printf("yes: its norm is about %s", size.data);
    if (norm->log10_norm > c->log_norm / M_LN10 + 1e-3)
        printf(", more than the config's; set 'norm = %s' in [function]", size.data);
    puts("");
    free(size.data);
}

static bool show_norm(const config *c)
{
    norm_estimate norm = {NORM_FINITE, 0, 0, 0};
    if (c->f && norm_of(&norm, c->space, c->f, NULL) != HARDY_OK)
        norm.verdict = NORM_UNKNOWN;
    printf("  %-20s", "f in the space");
    if (norm.verdict == NORM_FINITE)
        show_finite_norm(c, &norm);
    else if (norm.verdict == NORM_UNKNOWN)
        puts("unknown: f/w could not be evaluated on the boundary");
    else if (norm.verdict == NORM_GROWS)
        printf("no: f/w is unbounded as x goes to %cinf along Im z = %.6g\n",
               norm.x > 0 ? '+' : '-', norm.y);
    else if (norm.verdict == NORM_SINGULAR_INSIDE)
        printf("no: f/w is unbounded or singular inside the strip, at z = %.4g \u00b1 %.4gi; %s\n",
               norm.x, norm.y, norm.y > 0 ? "take a smaller d" : "no d will do");
    else
        printf("no: f/w is unbounded on the boundary, at z = %.4g \u00b1 %.4gi, so the norm is "
               "infinite; any smaller d makes it finite\n",
               norm.x, norm.y);
    return norm.verdict == NORM_FINITE;
}

static bool show_findings(const config *c)
{
    const weight_shape *shape = &c->space->shape;
    printf("%s, with d = %.6g. Numerical evidence, not proof:\n", c->document.file.name,
           c->space->half_width);
    if (!show_property("positive", shape->positive) || !show_property("decays", shape->decays))
        return false;
    show_property("even", shape->even);
    bool sound = show_property("concave log", shape->log_concave);
    sound &= show_strip(c->space);
    sound &= show_norm(c);
    char names[METHOD_LIST_SIZE];
    method_list_applicable(names, c->space);
    printf("  %-20s%s\n", "methods that apply", names);
    return sound;
}

static int check(const arguments *given)
{
    if (given->count != 1)
        return usage_error(given, "name one config file");
    config c;
    int status = EXIT_BAD_INPUT;
    if (config_read(&c, given->operands[0]))
        status = show_findings(&c) ? EXIT_DONE : EXIT_FAILED;
    config_clear(&c);
    return status;
}

const command check_command = {
    .name = "check",
    .summary = "Test whether the weight meets the assumptions, and f lies in the space",
    .usage = "CONFIG",
    .help =
        "The findings are numerical evidence. The exit status is 1 if any but evenness fails.\n\n"
        "Example:\n  hardy check quartic.ini\n",
    .run = check,
};
