/* An interval in t: its two ends, and any break points between. */
#ifndef HARDY_MAP_INTERVAL_H
#define HARDY_MAP_INTERVAL_H

#include "base/numeral.h"
#include "expression/definitions.h"

/* A fit adds break points to those that it was given. */
typedef enum {
    END_GIVEN,
    END_SEAM, /* f is smooth there */
    END_AT,   /* a singularity of f */
    END_NEAR  /* the same, but known only to the digits of its text */
} end_origin;

typedef struct {
    end_origin origin;
    char *text;
    long position;        /* of that text within the interval's */
    expression *value;    /* NULL at infinity */
    double rounded, rest; /* their sum is the value, to twice the digits of a double */
} interval_end;

typedef struct {
    long pieces;
    interval_end *ends; /* pieces + 1, increasing */
    bool in_doubles;    /* f takes doubles, so its ends are the rounded ones */
} interval;

/* -1 for a spelling of -inf, 1 for inf, and 0 for anything else. */
int interval_infinite_sign(const char *text);
/* The ends may use the constants and the definitions, either of which may be NULL. Clear the
 * interval whatever the status. */
hardy_status interval_read(interval *whole, const char *text, long most_pieces,
                           const binding *constants, const definition *defined, hardy_error *error);
/* Divides the piece that holds this constant, and sets *index to it. The interval must have been
 * read with room for it. */
hardy_status interval_split(long *index, interval *whole, const char *text, end_origin origin,
                            hardy_error *error);
/* Takes out all that interval_split has added. */
void interval_rejoin(interval *whole);
void interval_clear(interval *whole);

/* For a message: as it was written, or to ten digits if it was found. */
numeral interval_end_name(const interval_end *end);
/* An exact number within 2^-bits of the end, relatively. */
void interval_point(arb_t result, const interval *whole, long index, slong bits);
/* The piece of t, or -1 outside. A t that is an end, to its own precision, sets *side to 0 or 1,
 * and any other to -1. A break point belongs to the piece on its right. */
long interval_locate(const interval *whole, mpfr_srcptr t, int *side);

#endif
