/* Judges a config's claims from its CSV files. */
#ifndef HARDY_PUBLISH_VERDICT_H
#define HARDY_PUBLISH_VERDICT_H

#include "publish/results.h"

typedef enum { VERDICT_HOLDS, VERDICT_FAILED, VERDICT_UNDECIDED } verdict;

const char *verdict_word(verdict v);
/* Of the claim in this row of experiment.csv. Adds the figures behind it to `evidence`. */
verdict verdict_of(buffer *evidence, const results *r, long row);

#endif
