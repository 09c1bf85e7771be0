/* What a fit has found, in words. */
#ifndef HARDY_FIT_MODEL_SUMMARY_H
#define HARDY_FIT_MODEL_SUMMARY_H

#include "fit/model.h"

/* Each adds to the message. */

/* How f behaves at the two ends and at the break points that were found. */
void summary_add_findings(hardy_finding *finding, const hardy_fit *fit);
/* One sentence, after `before`, on where the tolerance does not hold; nothing if it holds for every
 * t.
 */
void summary_add_limits(hardy_finding *finding, const hardy_fit *fit, const char *before);

#endif
