/* What a run chose, as one line of text. With the samples, it gives the same formulas again.
 *
 *   double|mpfr bits B; plain|fast centre C scale S alpha A beta B d D noise L nodes N; ...
 *
 * There is one clause for each piece. L is the natural log of the noise, or "none". Users store
 * this line, so its meaning must never change. */
#ifndef HARDY_FIT_MODEL_TEXT_H
#define HARDY_FIT_MODEL_TEXT_H

#include "fit/model.h"

/* Sets fit->model. False when memory is short. */
bool model_write(hardy_fit *fit);
/* Makes the formulas on the samples that are marked as nodes. */
hardy_status model_restore(hardy_fit *fit, const char *text, hardy_error *error);

#endif
