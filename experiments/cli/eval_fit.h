/* `hardy eval --fit`. */
#ifndef HARDY_CLI_EVAL_FIT_H
#define HARDY_CLI_EVAL_FIT_H

#include "hardy.h"

/* The order is 0 for values, 1 for derivatives and -1 for integrals; `digits` is 0 for the default.
 */
hardy_status eval_fit(const char *fit_path, const char *points, int order, long digits);

#endif
