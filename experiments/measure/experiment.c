/* Computes the rows of a config over threads, and reviews them. */
#include "measure/experiment.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "measure/progress.h"
#include "measure/threads.h"
#include "nodes/start.h"

/* What the rows of one variant share. */
typedef struct {
    config view;
    sample_store own_store; /* if it has a space of its own */
    hardy_finding strip;    /* the same */
    refined_space known;
} setting;

typedef struct {
    experiment *e;
    sample_store store;
    setting *settings; /* for each variant */
    progress shown;
    hardy_finding strip;
    _Atomic bool abandoned;
} runner;

/* A method that the config did not ask for may fail without ending the run. */
static bool is_fatal(const row *r)
{
    return r->status != HARDY_OK && !(r->status == HARDY_FAILED && r->method->is_default);
}

static void prepare(long job, void *context)
{
    runner *run = context;
    const variant *v = &run->e->c->variants[job];
    setting *own = &run->settings[job];
    own->view = config_for_variant(run->e->c, v);
    if (v->own.space)
        sample_store_fill(&own->own_store, &own->view);
    if (v->own.space && !own->view.shares_singularities)
        hardy_space_check(v->own.space, &own->strip, NULL);
    row_find_humps(&own->known, &own->view, v);
}

/* Results give places in the config's own x. */
static void carry_back(row *r, const interval_map *to, const interval_map *from)
{
    error_search *found = &r->measured.search;
    found->worst.x = map_carry_point(to, from, found->worst.x);
    for (long k = 0; k < found->errors.count; k++)
        found->errors.points[k].x = map_carry_point(to, from, found->errors.points[k].x);
}

/* The largest N go first, so that the threads finish together. */
static void do_job(long job, void *context)
{
    runner *run = context;
    const config *c = run->e->c;
    if (run->abandoned)
        return;
    if (job == 0) {
        if (!c->shares_singularities)
            hardy_space_check(c->space, &run->strip, NULL);
        return;
    }
    const long method_index = (job - 1) % c->variant_count, rank = (job - 1) / c->variant_count;
    row *r = &run->e->rows[(method_index + 1) * c->N_count - 1 - rank];
    const setting *own = &run->settings[method_index];
    r->known = &own->known;
    row_compute(r, &own->view, r->method->own.space ? &own->own_store : &run->store);
    carry_back(r, &c->space->range, &own->view.space->range);
    r->abscissa = abscissa_value(config_variant_source(c), r->N, r->points);
    run->shown.done++;
    if (is_fatal(r))
        run->abandoned = true;
}

static void plan_rows(experiment *e)
{
    const config *c = e->c;
    const long largest = c->N[c->N_count - 1];
    long half = largest;
    for (long k = 0; k + 1 < c->N_count; k++)
        if (labs(2 * c->N[k] - largest) < labs(2 * half - largest))
            half = c->N[k];
    e->count = c->variant_count * c->N_count;
    e->rows = allocate(e->count, sizeof *e->rows);
    for (long k = 0; k < e->count; k++) {
        const long N = c->N[k % c->N_count];
        e->rows[k] = (row){.method = &c->variants[k / c->N_count],
                           .space = variant_space(&c->variants[k / c->N_count], c->space),
                           .N = N,
                           .shows_details = N == largest,
                           .shows_potential = N == largest || N == half};
    }
}

static void warn(experiment *e, char *text)
{
    if (e->c->named.case_name) {
        char *of_case = text_format("%s: %s", e->c->named.case_name, text);
        free(text);
        text = of_case;
    }
    e->warnings = extend((void *)e->warnings, e->warning_count, sizeof *e->warnings);
    e->warnings[e->warning_count++] = text;
    fprintf(stderr, "%s: warning: %s\n", e->c->document.file.name, text);
}

static hardy_status report_failure(const row *r, const config *c)
{
    const sample_fault *fault = &r->measured.search.fault;
    location at = r->method->at;
    if (fault->outcome != VALUE_OK)
        at = fault->of_weight ? config_location(c, "space", "weight")
                              : config_location(c, "function", "f");
    complain(at, "%s (%s, N = %ld)", r->error.message, r->method->label, r->N);
    return r->status;
}

static hardy_status drop_failed_methods(experiment *e)
{
    const long length = e->c->N_count;
    long kept = 0;
    for (long first = 0; first < e->count; first += length) {
        const row *failed = NULL;
        for (long k = first + length - 1; k >= first; k--)
            failed = e->rows[k].status != HARDY_OK ? &e->rows[k] : failed;
        if (failed)
            warn(e, text_format("%s is left out, since at N = %ld: %s", failed->method->label,
                                failed->N, failed->error.message));
        for (long k = first; k < first + length; k++)
            if (failed)
                row_clear(&e->rows[k]);
            else
                e->rows[kept++] = e->rows[k];
    }
    e->count = kept;
    if (kept == 0)
        complain(config_location(e->c, "space", "weight"), "no method succeeds with this weight");
    return kept > 0 ? HARDY_OK : HARDY_FAILED;
}

static void review_rows(experiment *e)
{
    const row *above = NULL, *growing = NULL, *limited = NULL, *at_edge = NULL;
    long limited_count = 0;
    for (const row *r = e->rows; r < e->rows + e->count; r++) {
        const measurement *m = &r->measured;
        const bool needs_digits = m->rounding_limited && isnan(r->slack);
        limited_count += needs_digits;
        limited = needs_digits && !limited ? r : limited;
        growing = m->search.gave_up && !growing ? r : growing;
        if (!at_edge && !m->rounding_limited && r->is_worst_at_edge)
            at_edge = r;
        const bool has_norm = !r->method->own.space; /* the config's norm is that of its space */
        if (!above && has_norm && !m->rounding_limited && m->search.worst.value > r->bound + 1e-3)
            above = r;
    }
    if (limited)
        warn(e, text_format("%ld row%s rounding-limited, first %s at N = %ld with %ld digits; %s",
                            limited_count, limited_count > 1 ? "s are" : " is",
                            limited->method->label, limited->N, limited->measured.digits,
                            e->c->digits ? "raise digits, or use digits = auto"
                                         : "the formula may be exact for this f"));
    if (above)
        warn(e, text_format("the error exceeds norm times bound, first for %s at N = %ld: the norm "
                            "of f is larger than stated, or infinite; see 'hardy check'",
                            above->method->label, above->N));
    if (e->count > 0 && e->rows->measured.search.log_size == -INFINITY)
        warn(e, text_format("f is 0, or too small to tell from 0, all over the grid"));
    if (at_edge)
        warn(e,
             text_format("the largest error lies at an end of the grid, first for %s at N = %ld; "
                         "larger ones may lie beyond it",
                         at_edge->method->label, at_edge->N));
    if (growing)
        warn(e, text_format("f does not decay as far as the search goes, so the error of %s at N = "
                            "%ld may be larger still",
                            growing->method->label, growing->N));
}

static void review_grid(experiment *e)
{
    const row *r = e->rows;
    while (r < e->rows + e->count &&
           (r->measured.rounding_limited || isnan(r->measured.search.on_grid)))
        r++;
    if (r < e->rows + e->count)
        warn(e,
             text_format("the grid is too coarse for the nodes, first for %s at N = %ld: it shows "
                         "%.3f in log10, and the error between its points is %.3f. Such rows "
                         "give the latter; raise 'points', or leave it out",
                         r->method->label, r->N, r->measured.search.on_grid,
                         r->measured.search.worst.value));
}

static void review_listed_grid(experiment *e)
{
    for (const row *r = e->rows; r < e->rows + e->count; r++)
        if (!r->measured.rounding_limited && !isnan(r->measured.search.unseen)) {
            warn(e, text_format(
                        "the grid's points miss larger errors, first for %s at N = %ld: they show "
                        "%.3f in log10, and "
                        "between them it reaches %.3f. The rows give the error on those points",
                        r->method->label, r->N, r->measured.search.worst.value,
                        r->measured.search.unseen));
            return;
        }
}

static void review_proofs(experiment *e)
{
    const row *stuck = NULL;
    double proved_to = INFINITY;
    for (const row *r = e->rows; r < e->rows + e->count; r++)
        if (isnan(r->optimum.stuck_at))
            proved_to = fmin(proved_to, r->optimum.proved_to);
        else if (!stuck)
            stuck = r;
    hardy_error why;
    if (stuck) {
        certificate_explain(&why, &stuck->optimum, stuck->space);
        warn(e, text_format("for %s at N = %ld, %s", stuck->method->label, stuck->N, why.message));
    }
    if (isfinite(proved_to)) {
        certificate_explain_reach(&why, proved_to);
        warn(e, text_format("%s", why.message));
    }
}

static bool rows_are_equal(const row *a, const row *b)
{
    return a->nodes.count == b->nodes.count && a->nodes.count > 0 &&
           a->measured.search.worst.value == b->measured.search.worst.value &&
           memcmp(a->nodes.x, b->nodes.x, (size_t)a->nodes.count * sizeof *a->nodes.x) == 0;
}

static void review_twins(experiment *e)
{
    const long length = e->c->N_count;
    for (const row *r = e->rows; r < e->rows + e->count; r += length)
        for (const row *earlier = e->rows; earlier < r; earlier += length) {
            long equal = 0;
            while (equal < length && rows_are_equal(r + equal, earlier + equal))
                equal++;
            if (equal < length)
                continue;
            warn(e,
                 text_format("%s and %s are identical here, with the same nodes and errors; give "
                             "one its own options, map, d or weight",
                             earlier->method->label, r->method->label));
            break;
        }
}

static void review_absences(experiment *e)
{
    for (const row *r = e->rows, *named = NULL; r < e->rows + e->count; r++)
        if (r->is_absent && (!named || named->method != r->method)) {
            warn(e,
                 text_format("%s has no result at some N, first at %ld", r->method->label, r->N));
            named = r;
        }
}

static void finish_settings(runner *run)
{
    const config *c = run->e->c;
    if (run->strip.verdict != HARDY_YES)
        warn(run->e, text_format("%s", run->strip.message));
    for (long k = 0; k < c->variant_count; k++) {
        setting *own = &run->settings[k];
        if (c->variants[k].own.warning)
            warn(run->e, text_format("%s", c->variants[k].own.warning));
        if (own->strip.verdict != HARDY_YES)
            warn(run->e, text_format("for %s, %s", c->variants[k].label, own->strip.message));
        refined_clear(&own->known);
        sample_store_clear(&own->own_store);
        config_view_clear(&own->view, c);
    }
    free(run->settings);
    sample_store_clear(&run->store);
}

void experiment_note_space(const config *c)
{
    if (space_has_heavy_tail(c->space) && c->space->range.t)
        fputs(
            "note: the weight decays slowly in x; if the map is se, de may need far fewer points\n",
            stderr);
    else if (space_has_heavy_tail(c->space))
        fputs("note: the weight decays slowly, which costs many points; if f is tame at infinity, "
              "write both in t, with the interval -inf, inf and the map de\n",
              stderr);
    if (space_ignores_t(c->space))
        fputs("note: the weight uses only x, which runs over the whole line; the variable on the "
              "interval is t\n",
              stderr);
}

/* Rows that need more digits than this take seconds each, where most take milliseconds. */
enum { COSTLY_DIGITS = 300 };

/* The bound falls as exp(-K), where the weight is exp(-K) at the outer nodes. */
static hardy_status state_cost(const config *c)
{
    const long N = c->N[c->N_count - 1];
    double digits = 0;
    location at = {0};
    for (const variant *v = c->variants; v < c->variants + c->variant_count; v++) {
        const double own =
            v->descriptor->place
                ? start_depth(variant_space(v, c->space), (2 * N + 1) << c->space->is_integrand) /
                      M_LN10
                : 0;
        if (own > digits)
            at = v->own.space ? v->at : config_location(c, "space", "d");
        digits = fmax(digits, own);
    }
    if (c->digits > 0 || !(digits > COSTLY_DIGITS))
        return HARDY_OK;
    if (digits < MAX_DIGITS / 2.0) {
        fprintf(stderr,
                "%s: note: at N = %ld the bound is near 1e-%.0f, so expect seconds to minutes\n",
                c->document.file.name, N, digits);
        return HARDY_OK;
    }
    complain(at,
             "at N = %ld the errors are near 1e-%.0f, which the limit of %d digits cannot resolve; "
             "take a smaller d or N",
             N, digits, MAX_DIGITS);
    return HARDY_BAD_INPUT;
}

hardy_status experiment_run(experiment *e, const config *c)
{
    *e = (experiment){.c = c};
    experiment_note_space(c);
    if (state_cost(c) != HARDY_OK)
        return HARDY_BAD_INPUT;
    plan_rows(e);
    runner run = {.e = e, .settings = allocate(c->variant_count, sizeof(setting))};
    progress_start(&run.shown, c->name, e->count);
    sample_store_fill(&run.store, c);
    threads_for(c->variant_count, prepare, &run);
    threads_for(e->count + 1, do_job, &run);
    progress_stop(&run.shown);
    finish_settings(&run);
    for (long k = 0; k < e->count; k++)
        if (is_fatal(&e->rows[k]))
            return report_failure(&e->rows[k], c);
    const hardy_status status = drop_failed_methods(e);
    review_rows(e);
    review_grid(e);
    review_listed_grid(e);
    review_proofs(e);
    review_twins(e);
    review_absences(e);
    return status;
}

void experiment_clear(experiment *e)
{
    for (long k = 0; k < e->count; k++)
        row_clear(&e->rows[k]);
    for (long k = 0; k < e->warning_count; k++)
        free(e->warnings[k]);
    free(e->rows);
    free((void *)e->warnings);
}
