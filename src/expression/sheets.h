/* Special functions of a complex argument, on the sheet that a path has reached. */
#ifndef HARDY_EXPRESSION_SHEETS_H
#define HARDY_EXPRESSION_SHEETS_H

#include "expression/branches.h"

typedef void pair_continued(acb_t result, const acb_t u, const acb_t other, branch *b);
pair_continued continued_besselj, continued_bessely, continued_besseli, continued_besselk,
    continued_expint;

void continued_ellipk(acb_t result, const acb_t m, branch *b);
void continued_ellipe(acb_t result, const acb_t m, branch *b);
void continued_lambertw(acb_t result, const acb_t u, branch *b);
void entire_airyai(acb_t result, const acb_t u, slong bits);

#endif
