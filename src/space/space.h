/* A weighted Hardy space: a weight w, and the half-width d of its strip. */
#ifndef HARDY_SPACE_SPACE_H
#define HARDY_SPACE_SPACE_H

#include "map/map.h"
#include "space/field.h"
#include "space/shape.h"

struct hardy_space {
    expression *written_weight; /* what w stands for in other expressions */
    expression *weight, *d;     /* the weight is equal to that, but cancels less */
    expression *steady_weight;  /* for the field: see map_steady */
    double rate;                /* 2c = pi/(2d) */
    double half_width;
    interval_map range;        /* range.t is NULL without an interval */
    const definition *defined; /* for every expression of the space; borrowed, and may be NULL */
    double set[2];             /* its ends, rounded outward; shape.set has them rounded inward */
    bool is_integrand;         /* `weight` is then w dt/dx */
    expression *slope;         /* that dt/dx; NULL without an interval */
    weight_shape shape;
    field *field; /* NULL unless the weight is positive and decays */
};

typedef struct {
    const char *weight, *d, *interval, *map, *set;
    bool is_integrand;
} space_text;

/* Accepts any weight that parses, so that its faults can be reported; see space_usable.
 * On bad input *culprit is the member of `text` at fault. */
hardy_status space_parse(hardy_space **result, const space_text *text, const char **culprit,
                         hardy_error *error);
/* The same with definitions, which must outlive the space. */
hardy_status space_parse_defined(hardy_space **result, const space_text *text,
                                 const definition *defined, const char **culprit,
                                 hardy_error *error);
/* The space on the interval of `base`, which was read from `base_text`, with the map, d and weight
 * of `own` where those are not NULL. Otherwise the weight is the same function of t. */
hardy_status space_derive(hardy_space **result, const hardy_space *base,
                          const space_text *base_text, const space_text *own, const char **culprit,
                          hardy_error *error);
/* Refuses a weight that is not positive or does not decay. */
hardy_status space_usable(const hardy_space *space, hardy_error *error);
/* The space with the same strip and the weight `text`, which may use d and `parameter`. */
hardy_status space_with_weight(hardy_space **result, const hardy_space *space, const char *text,
                               double parameter, hardy_error *error);
/* A written function as it is evaluated: with less cancellation, and times dt/dx if it is an
 * integrand. NULL when memory is short. */
expression *space_prepare(const hardy_space *space, const expression *written);
/* Parses a function of x, which may use w, d and, with an interval, t. */
hardy_status space_parse_function(expression **result, const hardy_space *space, const char *text,
                                  hardy_error *error);
/* Parses an expression in `variable`, or a constant if that is NULL. It may use d. */
hardy_status space_parse_in(expression **result, const hardy_space *space, const char *variable,
                            const char *text, hardy_error *error);
/* In the log: a fall of the weight past which no digit of a result depends on it. */
static inline double negligible_fall(slong bits)
{
    return (4 * (double)bits + 1000) * M_LN2;
}

/* The value of the weight, which must be positive, or of a function in the space. Far out in a
 * tail, a value that cannot be computed is taken as 0 unless an enclosure refutes that. No proof
 * may use this. */
value_outcome space_value(arb_t result, const hardy_space *space, const expression *e,
                          const arb_t x, accuracy goal);
/* Whether there is an interval, and the weight is written in x alone. */
bool space_ignores_t(const hardy_space *space);
/* Whether a tail falls so slowly that a map would serve it far better. */
bool space_has_heavy_tail(const hardy_space *space);
void space_rate(arb_t rate, const hardy_space *space, slong bits);
void space_free(hardy_space *space);

#endif
