/* `hardy eval --fit`: the values or the integrals of a stored fit. */
#ifndef HARDY_CLI_EVAL_FIT_H
#define HARDY_CLI_EVAL_FIT_H

#include "base/status.h"

/* With 0 digits, as many as the fit's tolerance needs, and at least those of a double. */
hardy_status eval_fit(const char *fit_path, const char *points_path, bool integrates, long digits);

#endif
