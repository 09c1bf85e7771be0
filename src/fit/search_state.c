/* Queues the samples that the search wants, and divides its pieces. */
#include "fit/search_state.h"

#include <stdlib.h>
#include <string.h>

#include "base/numeral.h"

enum { MOST_NUDGES = 24 };
/* Of the way to the farther neighbour: a point that is this near to a failure moves by twice that.
 */
static const double near_failure = 0.05;

bool search_lacks_memory(search *run)
{
    run->is_over = true;
    run->status = HARDY_NO_MEMORY;
    return false;
}

static bool has_t(const sample_list *list, const arb_t t)
{
    const long k = samples_below(list, t);
    return k < list->count && arb_equal(list->at[k]->t, t);
}

bool search_want_t(search *run, piece_search *own, const arb_t t)
{
    const piece *p = own->p;
    if (run->is_over || fit_piece_of(run->fit, t) != p->map.over.index || has_t(&p->good, t) ||
        has_t(&p->failed, t) || has_t(&own->pending, t))
        return false;
    sample *s = sample_new(t, t);
    if (s && !factor_is_usable(s->ratio, p->terms, t)) {
        sample_free(s);
        hardy_finding *finding = &run->fit->finding;
        *finding = (hardy_finding){HARDY_NO, ball_to_double(t), 0, ""};
        finding_add(finding, "the factor must be a real number other than 0, and is not at t = %s",
                    numeral_exact(finding->x).text);
        run->is_over = true;
        run->status = HARDY_BAD_INPUT;
        return false;
    }
    if (!s || !samples_insert(&run->queue, run->queue.count, s)) {
        sample_free(s);
        return search_lacks_memory(run);
    }
    s->at = place_of(p->map.over, t);
    return samples_insert_sorted(&own->pending, s) || search_lacks_memory(run);
}

static place clear_of_failures(const piece *p, place at)
{
    const long above = samples_below_v(&p->good, at.v);
    if (p->failed.count == 0 || p->good.count == 0)
        return at;
    const place *around[2] = {&p->good.at[FLINT_MAX(above - 1, 0)]->at,
                              &p->good.at[FLINT_MIN(above, p->good.count - 1)]->at};
    const place *toward = around[fabs(around[1]->v - at.v) > fabs(around[0]->v - at.v)];
    for (int nudges = 0; nudges < MOST_NUDGES; nudges++) {
        const double radius = near_failure * fabs(toward->v - at.v);
        const long k = samples_below_v(&p->failed, at.v - radius);
        if (k == p->failed.count || p->failed.at[k]->at.v > at.v + radius)
            break;
        at = place_between(p->map.over, &at, toward, 2 * near_failure);
    }
    return at;
}

bool search_want(search *run, piece_search *own, place at)
{
    const piece *p = own->p;
    for (int side = 0; side < 2; side++)
        if (place_depth(&at, side) > own->limit[side])
            at = place_at(p->map.over, outward(side) * own->limit[side]);
    at = clear_of_failures(p, at);
    arb_t t;
    arb_init(t);
    place_t(t, p->map.over, &at, p->terms->bits);
    const bool is_wanted = search_want_t(run, own, t);
    arb_clear(t);
    return is_wanted;
}

bool search_awaits(const piece_search *own, long gap)
{
    for (long k = 0; k < own->pending.count; k++)
        if (samples_below(&own->p->good, own->pending.at[k]->t) == gap)
            return true;
    return false;
}

bool search_split(search *run, piece_search *own, const char *text, end_origin origin)
{
    hardy_fit *fit = run->fit;
    const long index = own - run->pieces;
    const hardy_status status = fit_split(fit, text, origin, NULL);
    if (status != HARDY_OK)
        return status == HARDY_NO_MEMORY && search_lacks_memory(run);
    free((void *)own->pending.at);
    free(own->doubts.at);
    memmove(own + 1, own, (size_t)(fit->terms.whole.pieces - 1 - index) * sizeof *own);
    for (long k = 0; k < 2; k++)
        own[k] = (piece_search){.inherited = fit->pieces[index + k].good.count};
    for (long k = 0; k < fit->terms.whole.pieces; k++) {
        run->pieces[k].p = &fit->pieces[k];
        run->pieces[k].space.map.over.index = k;
    }
    return true;
}
