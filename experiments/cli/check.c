/* `hardy check`: a verdict of yes, no or undecided on each assumption. */
#include <stdio.h>
#include <stdlib.h>

#include "bound/norm.h"
#include "cli/space_flags.h"
#include "expression/rewrite.h"
#include "text/number.h"

enum { FLAG_FUNCTION = SPACE_FLAG_COUNT, FLAG_INTEGRAL };

/* How far beyond the strip the weight's nearest singularity is looked for, in units of d. */
static const double outer_heights[] = {1.25, 2.5, 5};

/* What the lines so far allow. */
typedef struct {
    bool is_sound;
    double limit; /* a d that works lies below this; infinite while nothing speaks against d */
} findings;

static void begin_line(const char *name)
{
    printf("  %-20s", name);
}

static void print_reach(const char *before, const double reach[2])
{
    if (isinf(reach[0]) && isinf(reach[1]))
        printf("%s for all x", before);
    else
        printf("%s from x = %.2g to %.2g", before, reach[0], reach[1]);
}

static bool show_property(const char *name, property p, const weight_shape *shape)
{
    begin_line(name);
    if (!p.holds) {
        printf("no: fails at x = %.6g\n", p.fails_at);
        return false;
    }
    printf("yes, where sampled");
    if (shape->surveyed[0] < shape->surveyed[1])
        print_reach(",", shape->surveyed);
    puts("");
    return true;
}

static void show_map(findings *f, const hardy_space *space)
{
    const singularity s = strip_limit_of_map(space);
    if (s.outcome != SEARCH_FOUND)
        return;
    begin_line("d suits the map");
    printf("no: t is singular at z = %.4g \u00b1 %.6gi, so d is at or past the map's own limit\n",
           s.x, s.y);
    f->is_sound = false;
    f->limit = fmin(f->limit, s.y);
}

/* Looks ever higher than the strip, which is clear, and leaves in *cleared the height below which
 * there is nothing. */
static singularity look_beyond(singularity inside, double *cleared, const hardy_space *space)
{
    for (long k = 0; k < COUNT_OF(outer_heights); k++) {
        const double height = outer_heights[k] * space->half_width;
        const singularity s = singularity_of_weight(
            space, (search_region){height, usual_depth, true, LITTLE_FAR_WORK});
        if (s.outcome == SEARCH_FOUND) {
            inside =
                (singularity){s.outcome, s.x, s.y, s.order, {inside.reach[0], inside.reach[1]}};
            break;
        }
        if (s.outcome != SEARCH_CLEAR)
            break;
        *cleared = height;
        inside.reach[0] = fmax(inside.reach[0], s.reach[0]);
        inside.reach[1] = fmin(inside.reach[1], s.reach[1]);
    }
    return inside;
}

static void show_strip(findings *f, const hardy_space *space)
{
    const double d = space->half_width;
    double cleared = d * (1 - boundary_share);
    singularity s =
        singularity_of_weight(space, (search_region){cleared, usual_depth, false, MUCH_FAR_WORK});
    const bool is_undecided = s.outcome == SEARCH_UNDECIDED;
    if (s.outcome == SEARCH_CLEAR)
        s = look_beyond(s, &cleared, space);
    const int side = singularity_side(s, d);
    begin_line("regular in strip");
    if (is_undecided)
        printf("undecided: w could not be followed near z = %.4g + %.4gi", s.x, s.y);
    else if (s.outcome == SEARCH_ENTIRE)
        printf("yes: by its form w has no zero or singularity anywhere");
    else if (s.outcome != SEARCH_FOUND)
        printf("yes: the argument principle counts no zero or singularity of w up to Im z = %.4g",
               cleared);
    else if (s.y == 0)
        printf("no: w has %s on the real axis at x = %.6g, so no d will do", singularity_kind(s),
               s.x);
    else
        printf("%s: w has %s %s, at z = %.4g \u00b1 %.6gi, so d may be at most %.6g",
               side < 0 ? "no" : "yes", singularity_kind(s),
               side < 0    ? "inside the strip"
               : side == 0 ? "on the boundary"
                           : "outside the strip",
               s.x, s.y, s.y);
    if (side >= 0 && !is_undecided && s.outcome != SEARCH_ENTIRE)
        print_reach("; searched", s.reach);
    puts("");
    f->is_sound &= side >= 0 && !is_undecided;
    f->limit = fmin(f->limit, side < 0 ? s.y : INFINITY);
}

static void print_norm(const char *before, double log10_norm, mpfr_rnd_t rounding)
{
    buffer size = {0};
    number_add_power(&size, log10_norm - 1e-9, rounding);
    printf("%s%s", before, size.data);
    free(size.data);
}

static void show_finite_norm(const config *c, const norm_estimate *norm)
{
    print_norm("yes: its norm is about ", norm->log10_norm, MPFR_RNDU);
    print_reach("", norm->reach);
    if (!norm_is_moderate(norm))
        printf(", so large that the bounds say little");
    else if (c->name && norm->log10_norm > c->log_norm / M_LN10 + 1e-3)
        print_norm(", more than the config's; in [function], set norm = ", norm->log10_norm,
                   MPFR_RNDU);
}

static void show_norm(findings *f, const config *c, const expression *ratio)
{
    const double d = c->space->half_width;
    const norm_estimate norm = norm_of(ratio, c->space, d);
    begin_line("f in the space");
    if (norm.verdict == NORM_FINITE)
        show_finite_norm(c, &norm);
    else if (norm.verdict == NORM_UNKNOWN)
        printf("undecided: f/w could not be followed near z = %.4g + %.4gi", norm.x, norm.y);
    else if (norm.verdict == NORM_STILL_RISING)
        printf("undecided: f/w has not settled at z = %.4g + %.4gi, the farthest within reach",
               norm.x, norm.y);
    else if (norm.verdict == NORM_GROWS)
        printf("no: f/w is unbounded as x goes to %cinf along Im z = %.4g, followed to x = %.2g%s",
               norm.x > c->space->shape.mode ? '+' : '-', norm.y, norm.x,
               norm.y > 0 ? "" : "; take a slower weight");
    else if (norm.verdict == NORM_CONTRADICTED)
        printf("no: on the real line near x = %.4g, f/w shows a far larger norm than its boundary "
               "allows, so it is unbounded or singular inside the strip",
               norm.x);
    else if (norm.verdict == NORM_SINGULAR_ON_BOUNDARY)
        printf("no: f/w is unbounded on the boundary, at z = %.4g \u00b1 %.4gi", norm.x, norm.y);
    else if (norm.y == 0)
        printf("no: f/w is singular on the real axis at x = %.6g, so no d will do", norm.x);
    else
        printf("no: f/w is unbounded or singular inside the strip, at z = %.4g \u00b1 %.4gi, so d "
               "must be below %.4g",
               norm.x, norm.y, norm.y);
    puts("");
    f->is_sound &= norm.verdict == NORM_FINITE;
    if (norm.verdict == NORM_SINGULAR_INSIDE || norm.verdict == NORM_GROWS)
        f->limit = fmin(f->limit, norm.y);
    else if (!norm_is_moderate(&norm))
        f->limit = fmin(f->limit, d);
}

static void show_working_d(const findings *f, const config *c, const expression *ratio)
{
    if (isinf(f->limit) || f->limit == 0)
        return;
    norm_estimate norm;
    const double d = norm_working_d(&norm, ratio, c->space, f->limit);
    begin_line("a d that works");
    if (d > 0) {
        printf("%.2g", d);
        print_norm(", where the norm is about ", norm.log10_norm, MPFR_RNDU);
        puts("");
    } else {
        puts("none was found; try another weight or map");
    }
}

static bool show_findings(const config *c)
{
    const weight_shape *shape = &c->space->shape;
    const char *case_name = c->named.case_name;
    printf("%s%s%s, with d = %.6g. Numerical evidence, not proof:\n",
           c->name ? c->document.file.name : "This weight", case_name ? ", " : "",
           case_name ? case_name : "", c->space->half_width);
    const bool has_set = shape_has_set(shape);
    hardy_error why;
    if (c->space->is_integrand && space_usable(c->space, &why) != HARDY_OK) {
        begin_line("integrable");
        printf("no: %s\n", why.message);
        return false;
    }
    if (!show_property("positive", shape->positive, shape) ||
        (!has_set && !show_property("decays", shape->decays, shape)))
        return false;
    if (!has_set) {
        show_property("even", shape->even, shape);
        show_property("concave log", shape->log_concave, shape);
    }
    findings f = {true, INFINITY};
    expression *ratio = expression_quotient(c->written_f ? c->written_f : c->space->written_weight,
                                            c->space->written_weight);
    show_map(&f, c->space);
    show_strip(&f, c->space);
    if (c->shares_singularities) {
        begin_line("singularities");
        puts("declared to be shared by f, so only f/w counts");
        f = (findings){true, INFINITY};
    }
    /* The norm is over the whole strip, so a weight that outlives the set guides the search. */
    config view = *c;
    hardy_space *guide = NULL;
    if (has_set && space_with_weight(&guide, c->space, "sech(x/parameter)",
                                     fmax(-shape->set[0], shape->set[1]), NULL) == HARDY_OK)
        view.space = guide;
    show_norm(&f, &view, required(ratio));
    show_working_d(&f, &view, ratio);
    space_free(guide);
    expression_free(ratio);
    char methods[METHOD_LIST_SIZE];
    method_list_applicable(methods, c->space);
    begin_line("methods that apply");
    puts(methods);
    return f.is_sound;
}

static bool read_function(config *c, const char *text)
{
    if (!text)
        return true;
    hardy_error error;
    expression_free(c->written_f);
    if (space_parse_function(&c->written_f, c->space, text, &error) == HARDY_OK)
        return true;
    source file;
    complain_of(flag_location(&file, "--function", text), &error);
    source_clear(&file);
    return false;
}

static int check_later_case(const config *first, long case_index, const arguments *given)
{
    config c;
    int status = EXIT_BAD_INPUT;
    if (config_read_case(&c, first, case_index) &&
        read_function(&c, given->values[FLAG_FUNCTION])) {
        c.shares_singularities = first->shares_singularities; /* a flag may have set it */
        status = show_findings(&c) ? EXIT_DONE : EXIT_FAILED;
    } else {
        config_note_case(&c);
    }
    config_clear(&c);
    return status;
}

static int check(const arguments *given)
{
    config c;
    int status = EXIT_BAD_INPUT;
    if (space_as_given(&c, given, given->values[FLAG_INTEGRAL]) &&
        read_function(&c, given->values[FLAG_FUNCTION]))
        status = show_findings(&c) ? EXIT_DONE : EXIT_FAILED;
    for (long k = 1; k < c.named.case_count && status != EXIT_BAD_INPUT; k++) {
        const int own = check_later_case(&c, k, given);
        status = own > status ? own : status;
    }
    config_clear(&c);
    return status;
}

const command check_command = {
    .name = "check",
    .summary = "Test whether the weight meets the assumptions, and f lies in the space",
    .usage = "SPACE [--function EXPR] [--integral]",
    .help = SPACE_HELP
    "  --function EXPR  f, in place of the config's; it may use w\n"
    "  --integral       the weight and f are integrands, as for 'hardy rule'\n"
    "Each answer is yes, no or undecided, and is numerical evidence. The exit status is 0 only if\n"
    "all are yes, apart from evenness and concavity, which only some methods need.\n\n"
    "Example:\n  hardy check --weight 'exp(-x^2)' -d 1 --function 'w*cos(x)'\n",
    .flags = {SPACE_FLAGS, {NULL, "--function"}, {NULL, "--integral"}},
    .switches = {"--integral"},
    .run = check,
};
