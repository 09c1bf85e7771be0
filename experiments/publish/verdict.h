/* Judges a config's claims from its CSV files. */
#ifndef HARDY_PUBLISH_VERDICT_H
#define HARDY_PUBLISH_VERDICT_H

#include "publish/results.h"

typedef enum { VERDICT_FAILED, VERDICT_UNDECIDED, VERDICT_WITH_MORE_POINTS, VERDICT_HOLDS } verdict;

static inline bool verdict_holds(verdict v)
{
    return v >= VERDICT_WITH_MORE_POINTS;
}

const char *verdict_word(verdict v);
/* Of the claim in this row of experiment.csv. Adds the figures behind it to `evidence`, unless that
 * is NULL. */
verdict verdict_of(buffer *evidence, const results *r, long row);

#endif
