/* A fit that is far more accurate than doubles needs few of its nodes there. Those few can be
 * chosen evenly, so that they amplify rounding less. */
#ifndef HARDY_EXPORT_THIN_H
#define HARDY_EXPORT_THIN_H

#include "fit/model_piece.h"

/* Makes a formula on fewer nodes that agrees with the piece's in doubles; clear it after use. False
 * if there is none, or memory is short. */
bool thin_formula(form *thin, const piece *p);

#endif
