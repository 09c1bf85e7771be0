/* Adds a hump to a private copy of a space. */
#include "space/refined.h"

bool refined_add_hump(refined_space *refined, double x)
{
    weight_shape shape = refined->space.shape;
    field *table = shape_add_hump(&shape, refined->space.weight, x)
                       ? field_new(refined->space.weight, &shape)
                       : NULL;
    if (!table)
        return false;
    field_free(refined->own_field);
    refined->space.shape = shape;
    refined->space.field = refined->own_field = table;
    return true;
}

void refined_clear(refined_space *refined)
{
    field_free(refined->own_field);
}
