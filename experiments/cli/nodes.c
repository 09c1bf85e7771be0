/* `hardy nodes`: where to sample. */
#include <stdio.h>
#include <stdlib.h>

#include "base/limits.h"
#include "cli/space_flags.h"
#include "config/variants.h"
#include "csv/inputs.h"
#include "csv/node_list.h"
#include "csv/samples.h"
#include "nodes/design.h"
#include "text/number.h"

enum { FLAG_N = SPACE_FLAG_COUNT, FLAG_POINTS, FLAG_TOLERANCE, FLAG_METHOD, FLAG_DIGITS };
enum { FEWEST_DIGITS = 20, SPARE_DIGITS = 10 };

/* Below this, an f of ordinary size has a norm that takes two digits from the tolerance. */
static const double small_log10_peak = -2;
/* A tolerance this far below the weight was chosen with the weight's size in mind. */
static const double scaled_log10_tolerance = -8;

typedef struct {
    long N, points, digits; /* 0 where not given */
    double log10_tolerance;
} count_request;

static bool read_count_request(count_request *w, const arguments *given)
{
    const char *const *values = given->values;
    if (!!values[FLAG_N] + !!values[FLAG_POINTS] + !!values[FLAG_TOLERANCE] != 1) {
        usage_error(given, "give exactly one of -N, --points and --tolerance");
        return false;
    }
    if (values[FLAG_TOLERANCE] && !number_read_log10(&w->log10_tolerance, values[FLAG_TOLERANCE])) {
        usage_error(given, "--tolerance takes a positive number, such as 1e-10, not '%s'",
                    values[FLAG_TOLERANCE]);
        return false;
    }
    return flag_integer(&w->N, given, FLAG_N, 0, MAX_N) &&
           flag_integer(&w->points, given, FLAG_POINTS, 1, MAX_POINTS) &&
           flag_integer(&w->digits, given, FLAG_DIGITS, 1, MAX_DIGITS);
}

static void describe(const hardy_space *space, const hardy_design *design, const variant *v,
                     const hardy_error *why_unproved)
{
    const double bound = hardy_design_log10_upper(design);
    buffer text = {0};
    buffer_printf(&text, "%zu point%s (%s); ", hardy_design_points(design),
                  hardy_design_points(design) > 1 ? "s" : "", v->label);
    const double proved_to = hardy_design_proved_to(design);
    if (isfinite(bound)) {
        buffer_add(&text, "certified bound ");
        number_add_power(&text, bound, MPFR_RNDU);
        buffer_add(&text, " (log10 ");
        number_add_fixed(&text, bound, 9, MPFR_RNDU);
        buffer_add(&text, ") times the norm of f");
    } else {
        buffer_add(&text, "no bound");
    }
    buffer_add(&text, "; Lebesgue constant ");
    number_add_power(&text, hardy_design_log10_lebesgue(design), MPFR_RNDU);
    if (!isfinite(bound))
        buffer_printf(&text, "\nwarning: %s", why_unproved->message);
    else if (isfinite(proved_to))
        buffer_printf(&text, "\nnote: %s", why_unproved->message);
    if (hardy_design_log10_lebesgue(design) > worrying_log10_lebesgue)
        buffer_add(&text, "\nwarning: these nodes amplify an absolute error in the samples by that "
                          "large Lebesgue constant; compute f to a relative accuracy");
    const long at_ends = node_list_count_at_ends(space, design);
    if (at_ends > 0)
        buffer_printf(&text,
                      "\nnote: %ld node%s to an end in double precision; compute f from the "
                      "distance to that end, or in longer numbers",
                      at_ends, at_ends > 1 ? "s round" : " rounds");
    fprintf(stderr, "%s\n", text.data);
    free(text.data);
}

static void mention_small_weight(const hardy_space *space, double log10_tolerance)
{
    const double peak = hardy_space_log10_peak(space);
    if (!(peak < small_log10_peak) || log10_tolerance - peak < scaled_log10_tolerance)
        return;
    buffer size = {0};
    number_add_power(&size, peak, MPFR_RNDN);
    fprintf(stderr,
            "note: w is at most %s, and the tolerance is the error only for an f that small; scale "
            "w to the size of f\n",
            size.data);
    free(size.data);
}

static hardy_status make_design(hardy_design **design, const config *c, const variant *v,
                                const count_request *w, bool by_tolerance, hardy_error *error)
{
    const long points = w->points ? w->points : method_points(v->descriptor, w->N);
    const bool is_listed = v->descriptor->is_given && v->options[GIVEN_FILE].listed;
    const node_request request = {.space = c->space, .points = points, .options = v->options};
    if (v->descriptor->formula == FORMULA_OTHER)
        return design_make(design, v->descriptor, &request, error); /* which refuses it */
    if (is_listed && by_tolerance)
        return BAD_INPUT(error, "nodes from a file have their count; give -N");
    if (is_listed) /* hardy.h takes no list of nodes, and opens no file */
        return design_make(design, v->descriptor, &request, error);
    char *name = variant_with_options(v, &c->document);
    const hardy_status status =
        by_tolerance ? hardy_design_new_tolerance(design, c->space, name, w->log10_tolerance, error)
                     : hardy_design_new(design, c->space, name, (size_t)points, error);
    free(name);
    return status;
}

static hardy_status print_design(const config *c, const variant *v, const count_request *w,
                                 bool by_tolerance, hardy_error *error)
{
    hardy_design *design;
    hardy_status status = make_design(&design, c, v, w, by_tolerance, error);
    if (status != HARDY_OK)
        return status;
    /* t must be good to more digits than the formula is, relative to the largest w. */
    const double depth = hardy_space_log10_peak(c->space) - hardy_design_log10_lower(design);
    const double enough = fmin(MAX_DIGITS, fmax(FEWEST_DIGITS, ceil(depth) + SPARE_DIGITS));
    buffer out = {0};
    status = node_list_write(&out, c->space, design, w->digits ? w->digits : (long)enough, error);
    if (status == HARDY_OK) {
        fputs(out.data, stdout);
        describe(c->space, design, v, error);
        if (by_tolerance)
            mention_small_weight(c->space, w->log10_tolerance);
        if (w->digits > 0 && space_has_interval(c->space) && (double)w->digits < depth)
            fprintf(stderr,
                    "note: the bound belongs to the column x; t has only the %ld digits that "
                    "--digits asks for\n",
                    w->digits);
    }
    free(out.data);
    hardy_design_free(design);
    return status;
}

static int nodes(const arguments *given)
{
    count_request w = {0};
    if (!read_count_request(&w, given))
        return EXIT_BAD_INPUT;
    const char *name = given->values[FLAG_METHOD] ? given->values[FLAG_METHOD] : "optimal";
    config c;
    source flag_text;
    variant v = {0};
    const location at = flag_location(&flag_text, "--method", name);
    int status = EXIT_BAD_INPUT;
    if (space_from_arguments(&c, given) && variant_read(&v, config_variant_source(&c), name, at) &&
        inputs_read_nodes(&v, &c)) {
        hardy_error error;
        config view = config_for_variant(&c, &v);
        status = exit_status_of(print_design(&view, &v, &w, given->values[FLAG_TOLERANCE], &error));
        if (status != EXIT_DONE)
            fprintf(stderr, "hardy nodes: %s\n", error.message);
        config_view_clear(&view, &c);
    }
    variant_clear(&v);
    source_clear(&flag_text);
    config_clear(&c);
    return status;
}

const command nodes_command = {
    .name = "nodes",
    .summary = "Print where to sample a function, as CSV",
    .usage = "SPACE (-N N | --points n | --tolerance EPS) [--method M] [--digits D]",
    .help = SPACE_HELP
    "  -N N             2N+1 points (2N for ganelius)\n"
    "  --points n       n points\n"
    "  --tolerance EPS  the fewest points whose certified bound is at most EPS\n"
    "  --method M       optimal (default), energy, potential, ganelius, or a config's variant\n"
    "  --digits D       of t's distance to the nearer end (default: 10 more than the bound)\n"
    "The count, the bound and the Lebesgue constant go to standard error.\n\n"
    "Example:\n"
    "  hardy nodes --weight 'sqrt(1-t^2)' -d 1 --interval -1,1 --map de --tolerance 1e-8\n",
    .flags = {SPACE_FLAGS,
              {"-N", NULL},
              {NULL, "--points"},
              {NULL, "--tolerance"},
              {NULL, "--method"},
              {NULL, "--digits"}},
    .run = nodes,
};
