/* What the report says of claims and findings. */
#ifndef HARDY_PUBLISH_REPORT_CLAIMS_H
#define HARDY_PUBLISH_REPORT_CLAIMS_H

#include "publish/page.h"
#include "publish/results.h"

enum { ANCHOR_SIZE = 40 };
const char *report_anchor(char anchor[ANCHOR_SIZE], long experiment);

/* Each claim that does not hold, also on standard error if `warns`, and then the count of those
 * that do. Fills `all` with every verdict. */
void report_add_tally(page *out, table *all, const results *experiments, long count, bool warns);
/* The verdicts on what the figure in this file shows. */
void report_add_verdicts_on(page *out, const results *r, const char *file);
/* The config's own sentence; NULL if it has none, or if one of its claims does not hold. */
const char *report_finding(const results *r);
/* A sentence on the errors at the largest N. */
void report_add_ranking(page *out, const results *r);

#endif
