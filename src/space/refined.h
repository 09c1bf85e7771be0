/* A space that has learnt of humps which its survey missed. */
#ifndef HARDY_SPACE_REFINED_H
#define HARDY_SPACE_REFINED_H

#include "space/space.h"

/* Starts as {.space = *original}, and borrows that one's expressions. */
typedef struct {
    hardy_space space;
    field *own_field;
} refined_space;

/* False if it can learn no more. */
bool refined_add_hump(refined_space *refined, double x);
void refined_clear(refined_space *refined);

#endif
