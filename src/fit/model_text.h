/* The model of a fit as one line of text; docs/fit-files.md describes it. */
#ifndef HARDY_FIT_MODEL_TEXT_H
#define HARDY_FIT_MODEL_TEXT_H

#include "fit/model.h"

/* Sets fit->model. False when memory is short. */
bool model_write(hardy_fit *fit);
/* Sets the pieces, their spaces and their samples from a line of format 1 or 2. */
hardy_status model_read(hardy_fit *fit, const char *text, hardy_error *error);

#endif
