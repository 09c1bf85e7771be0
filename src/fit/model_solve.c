/* Walks over the sites of each piece. A sign counts only where it exceeds the estimated error, so
 * the wiggles of the formula in a tail are no roots. */
#include "fit/model_solve.h"

#include <stdlib.h>

#include "base/numeral.h"
#include "base/scalar.h"
#include "fit/model_value.h"

enum { MOST_NAMED = 3 };

/* Of the interval, or of 1 + |t| where that is infinite: a stretch without a sign that is wider
 * than this is no single root. */
static const double widest_root = 0.01;
/* A sign counts beyond this many times the estimated error, which may be a little too small. */
static const double sign_margin = 4;
/* Of the estimated error: a residual below this is as good as 0. */
static const double small_residual = 1e-6;

typedef struct {
    arb_t t, residual;
    double log_error;
} probe;

typedef struct {
    const hardy_fit *fit;
    int order;
    arb_srcptr value;
    sample_list *roots;
    probe now, before; /* the last probe, and the last that had a sign */
    probe best;        /* since then, the first end or extremum, if best_is_special */
    bool has_before, best_is_special, has_memory;
    double unsigned_from, unsigned_to; /* the t of those probes; NaN if there are none */
    double log_doubt;                  /* the largest uncertainty of a root */
    double touch;                      /* a root with one sign on both sides, or NaN */
    hardy_finding vague;               /* names the stretches that are too wide */
    long vague_count;
} walk;

static void probe_set(probe *to, const probe *from)
{
    arb_set(to->t, from->t);
    arb_set(to->residual, from->residual);
    to->log_error = from->log_error;
}

static int sign_of(const probe *at)
{
    return arf_sgn(arb_midref(at->residual));
}

static bool look(probe *at, const walk *w, const piece *p, int side)
{
    const bool has_value =
        piece_value_in(at->residual, &at->log_error, p, w->order, at->t, side, NULL) == HARDY_OK;
    if (w->order == 0)
        arb_sub(at->residual, at->residual, w->value, p->terms->bits);
    return has_value && at->log_error < INFINITY;
}

static void add_root(walk *w, const arb_t t)
{
    sample_list *roots = w->roots;
    if (roots->count > 0 && arb_equal(roots->at[roots->count - 1]->t, t))
        return;
    sample *s = sample_new(t, t);
    if (!s || !samples_insert(roots, roots->count, s)) {
        sample_free(s);
        w->has_memory = false;
    }
}

/* By secant and bisection in turn, from the bracket `before` to `now`. Leaves the root in `best`.
 */
static void refine(walk *w)
{
    const slong bits = w->fit->terms.bits + FLINT_MAX(arb_bits(w->before.t), arb_bits(w->now.t));
    arb_ptr t = _arb_vec_init(5), y = t + 2, step = t + 4;
    arb_set(t, w->before.t);
    arb_set(t + 1, w->now.t);
    arb_set(y, w->before.residual);
    arb_set(y + 1, w->now.residual);
    for (long k = 0, last = -1; k < bits; k++) {
        arb_sub(step, y, y + 1, bits);
        arb_div(step, y, step, bits);
        if (k % 4 == 3 || !arb_is_finite(step))
            arb_set_d(step, 0.5);
        arb_sub(w->best.t, t + 1, t, bits);
        arb_fma(w->best.t, w->best.t, step, t, bits);
        mag_zero(arb_radref(w->best.t));
        const long index = fit_piece_of(w->fit, w->best.t);
        if (index < 0 || !look(&w->best, w, &w->fit->pieces[index], -1) ||
            ball_log(w->best.residual) < w->best.log_error + log(small_residual))
            break;
        const int side = sign_of(&w->best) == sign_of(&w->now);
        arb_set(t + side, w->best.t);
        arb_get_mid_arb(y + side, w->best.residual);
        if (side == last) /* the Illinois rule */
            arb_mul_2exp_si(y + !side, y + !side, -1);
        last = side;
    }
    arb_sub(t, w->now.t, w->before.t, bits);
    arb_sub(y, w->now.residual, w->before.residual, bits);
    w->log_doubt = fmax(w->log_doubt, ball_log(t) + fmin(0, w->best.log_error - ball_log(y)));
    _arb_vec_clear(t, 5);
}

/* At a probe that has a sign, or else where f ends or jumps. */
static void close_stretch(walk *w, bool has_sign)
{
    const interval *whole = &w->fit->terms.whole;
    const double length = whole->ends[whole->pieces].rounded - whole->ends[0].rounded;
    const double width = w->unsigned_to - w->unsigned_from;
    const bool is_vague =
        width >
        widest_root *
            (isfinite(length) ? length : 1 + fmin(fabs(w->unsigned_from), fabs(w->unsigned_to)));
    const bool crosses = has_sign && w->has_before && sign_of(&w->now) != sign_of(&w->before);
    if (is_vague && w->vague_count++ < MOST_NAMED)
        finding_add(&w->vague, "%s %s between %s and %s", w->vague_count > 1 ? ", and" : "",
                    crosses ? "one lies" : "more may lie", numeral_of(w->unsigned_from, 3).text,
                    numeral_of(w->unsigned_to, 3).text);
    const bool touches = w->order == 0 && w->best_is_special;
    if (!is_vague && crosses && !w->best_is_special)
        refine(w);
    if (!is_vague && touches && !crosses && w->has_before && has_sign)
        w->touch = ball_to_double(w->best.t);
    if (!is_vague && (crosses || touches)) {
        add_root(w, w->best.t);
        w->log_doubt = fmax(w->log_doubt, log(width));
    }
    w->unsigned_from = w->unsigned_to = NAN;
    w->best_is_special = false;
    if ((w->has_before = has_sign))
        probe_set(&w->before, &w->now);
}

static void note_special(walk *w)
{
    if (!w->best_is_special)
        arb_set(w->best.t, w->now.t);
    w->best_is_special = true;
}

/* At now.t. */
static void visit(walk *w, const piece *p, int side, bool is_special)
{
    if (!look(&w->now, w, p, side))
        return;
    if (ball_log(w->now.residual) > w->now.log_error + log(sign_margin)) {
        if (arb_is_finite(w->now.t))
            close_stretch(w, true);
        return;
    }
    w->unsigned_to = ball_to_double(w->now.t);
    w->unsigned_from = isnan(w->unsigned_from) ? w->unsigned_to : w->unsigned_from;
    if (is_special && arb_is_finite(w->now.t))
        note_special(w);
}

static void walk_piece(walk *w, const piece *p, const sample_list *extrema)
{
    const span over = p->map.over;
    interval_point(w->now.t, over.whole, over.index, p->terms->bits);
    if (w->order == 0)
        visit(w, p, 0, span_end(over, 0)->origin != END_SEAM);
    long next = samples_below(extrema, w->now.t);
    arb_t t;
    arb_init(t);
    for (long k = 0; k < p->sites.count; k++) {
        const site *s = &p->sites.at[k];
        if (!s->can_be_asked)
            continue;
        place_t(t, over, &s->at, p->terms->bits);
        for (; extrema->at && next < extrema->count && arb_le(extrema->at[next]->t, t); next++) {
            arb_set(w->now.t, extrema->at[next]->t);
            if (fit_piece_of(w->fit, w->now.t) == over.index)
                visit(w, p, -1, true);
        }
        arb_set(w->now.t, t);
        visit(w, p, -1, false);
    }
    arb_clear(t);
    interval_point(w->now.t, over.whole, over.index + 1, p->terms->bits);
    const bool is_seam = span_end(over, 1)->origin == END_SEAM;
    if (w->order == 0)
        visit(w, p, 1, !is_seam);
    if (over.index + 1 == over.whole->pieces || !(is_seam || piece_joins(p, 0, w->now.t)))
        close_stretch(w, false);
    else if (w->order == 1 && !is_seam)
        note_special(w);
}

static void describe(hardy_finding *finding, const walk *w)
{
    const long count = w->roots->count;
    *finding = (hardy_finding){w->vague_count ? HARDY_UNDECIDED : HARDY_YES, NAN, 0, ""};
    finding_add(finding, "%ld %s", count,
                w->order     ? count == 1 ? "extremum" : "extrema"
                : count == 1 ? "solution"
                             : "solutions");
    if (w->log_doubt > -INFINITY)
        finding_add(finding, ", with an estimated error of %s in t",
                    numeral_power(w->log_doubt / M_LN10).text);
    if (!isnan(w->touch)) {
        finding->verdict = HARDY_UNDECIDED;
        finding_add(finding, "; near %s f only touches the value, so there may be two or none",
                    numeral_of(w->touch, 6).text);
    }
    if (w->vague_count > 0)
        finding_add(finding, ";%s%s, where %s by less than the fit's error", w->vague.message,
                    w->vague_count > MOST_NAMED ? ", and elsewhere" : "",
                    w->order ? "f changes" : "f differs from the value");
}

bool fit_solve(sample_list *roots, hardy_finding *finding, const hardy_fit *fit, int order,
               const arb_t value)
{
    /* Two roots may lie between neighbouring sites, but then so does an extremum. */
    sample_list extrema = {0};
    walk w = {.fit = fit,
              .order = order,
              .value = value,
              .roots = roots,
              .unsigned_from = NAN,
              .unsigned_to = NAN,
              .log_doubt = -INFINITY,
              .touch = NAN,
              .has_memory = order > 0 || fit_solve(&extrema, finding, fit, 1, value)};
    probe *const probes[] = {&w.now, &w.before, &w.best};
    for (long k = 0; k < COUNT_OF(probes); k++) {
        arb_init(probes[k]->t);
        arb_init(probes[k]->residual);
    }
    for (long k = 0; k < fit->terms.whole.pieces; k++)
        walk_piece(&w, &fit->pieces[k], &extrema);
    describe(finding, &w);
    for (long k = 0; k < COUNT_OF(probes); k++) {
        arb_clear(probes[k]->t);
        arb_clear(probes[k]->residual);
    }
    samples_free(&extrema);
    return w.has_memory;
}
