/* The factor of a fit as an expression of another language, in doubles. */
#ifndef HARDY_EXPORT_TRANSLATION_H
#define HARDY_EXPORT_TRANSLATION_H

#include "export/writer.h"
#include "fit/model_piece.h"

bool translation_needs_sech(const expression *factor);

/* Adds the factor for the half of a piece on this side. It uses t, and the distance to that end,
 * `above` or `below`. Sets the finding to no where doubles lose the factor's digits. */
hardy_status translation_add(buffer *out, hardy_finding *finding, const writer *w, const piece *p,
                             int side, hardy_error *error);

#endif
