/* Reads the space of one method, and carries f over to it. */
#include "config/own_space.h"

#include <stdlib.h>

#include "base/names.h"
#include "config/keys.h"
#include "expression/rewrite.h"
#include "space/strip.h"

/* se-sinc and de-sinc name a map. Without an interval, or under a user's map, they are labels. */
static const char *map_in_name(const char *name, const interval_map *range)
{
    if (!range->t || range->level)
        return NULL;
    return name_equals(name, range->is_de ? "se-sinc" : "de-sinc") ? range->is_de ? "se" : "de"
                                                                   : NULL;
}

typedef struct {
    own_space *own;
    variant_source from;
    const char *label;
    location at;
} reader;

static location place_of(const reader *r, const char *key)
{
    const ini_entry *entry = ini_find(r->from.document, r->label, key);
    return entry ? entry->at : r->at;
}

static bool derive(const reader *r)
{
    const space_text *own = &r->own->text;
    const space_text base = {.interval = ini_value(r->from.document, "space", "interval", NULL),
                             .map = ini_value(r->from.document, "space", "map", NULL)};
    const char *culprit;
    hardy_error error;
    space_free(r->own->space);
    if (space_derive(&r->own->space, r->from.space, &base, own, &culprit, &error) == HARDY_OK)
        return true;
    complain_of(place_of(r, culprit == own->d     ? "d"
                            : culprit == own->map ? "map"
                                                  : "weight"),
                &error);
    return false;
}

/* A config of release 1.1 may name de-sinc beside a d that suits only se, and must still run. */
static bool suit_d_to_map(const reader *r)
{
    const double d = r->from.space->half_width;
    const singularity limit = strip_limit_of_map(r->own->space);
    if (limit.outcome != SEARCH_FOUND || singularity_side(limit, d) >= 0)
        return true;
    r->own->lower_d = text_format("%.2g", strip_usual_share * limit.y);
    char *cause =
        text_format("d = %.6g is past the limit of %.6g for the map of %s; give it a d of "
                    "its own, as in 'd = %s' in a section [%s]",
                    d, limit.y, r->label, r->own->lower_d, r->label);
    const ini_entry *map = ini_find(r->from.document, r->label, "map");
    if (map)
        complain(map->at, "%s", cause);
    else
        r->own->warning = text_format("%s. This run has taken that d", cause);
    free(cause);
    r->own->text.d = r->own->lower_d;
    return !map && derive(r);
}

static bool carry_function(const reader *r)
{
    own_space *own = r->own;
    if (!r->from.written_f && !own->text.weight)
        return true;
    hardy_error error;
    if (map_carry(&own->written_f, &own->space->range, &r->from.space->range,
                  r->from.written_f ? r->from.written_f : r->from.space->written_weight,
                  &error) != HARDY_OK)
        return REFUSE_AT(place_of(r, "map"), "%s", error.message);
    own->f = required(space_prepare(own->space, own->written_f));
    return true;
}

bool own_space_read(own_space *own, variant_source from, const char *label, const char *name,
                    location at)
{
    const reader *r = &(reader){own, from, label, at};
    const ini *document = from.document;
    space_text *text = &own->text;
    text->map = map_in_name(name, &from.space->range);
    if (section_is_variant(document, label))
        *text = (space_text){.weight = ini_value(document, label, "weight", NULL),
                             .d = ini_value(document, label, "d", NULL),
                             .map = ini_value(document, label, "map", text->map)};
    if (!text->weight && !text->d && !text->map)
        return true;
    if (!derive(r))
        return false;
    hardy_error error;
    const bool is_usable = space_usable(own->space, &error) == HARDY_OK;
    if (!is_usable && space_usable(from.space, NULL) == HARDY_OK)
        return REFUSE_AT(place_of(r, text->weight ? "weight" : "map"), "%s", error.message);
    const bool has_new_map = !map_equals(&own->space->range, &from.space->range);
    if (!text->weight && !has_new_map && own->space->half_width == from.space->half_width) {
        own_space_clear(own);
        return true;
    }
    return (!is_usable || text->d || !has_new_map || suit_d_to_map(r)) && carry_function(r);
}

void own_space_clear(own_space *own)
{
    space_free(own->space);
    expression_free(own->written_f);
    expression_free(own->f);
    free(own->lower_d);
    free(own->warning);
    *own = (own_space){0};
}
