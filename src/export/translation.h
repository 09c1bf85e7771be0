/* The factor of a fit as an expression of another language, in doubles. */
#ifndef HARDY_EXPORT_TRANSLATION_H
#define HARDY_EXPORT_TRANSLATION_H

#include "base/buffer.h"
#include "base/numeral.h"
#include "export/language.h"
#include "fit/model_piece.h"

/* A number that both languages take for a double. */
numeral translation_literal(const language *to, double x);

bool translation_needs_sech(const expression *factor);

/* Adds the factor for the half of a piece on this side. It uses t, and the distance to that end,
 * `above` or `below`. Sets the finding to no where doubles lose the factor's digits. */
hardy_status translation_add(buffer *out, hardy_finding *finding, const language *to,
                             const char *name, const piece *p, int side, hardy_error *error);

#endif
