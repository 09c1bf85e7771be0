/* What the parts of the search share: its state, and the asking for a sample. */
#ifndef HARDY_FIT_SEARCH_STATE_H
#define HARDY_FIT_SEARCH_STATE_H

#include "fit/model.h"
#include "fit/search_evidence.h"

typedef enum {
    STAGE_FITTING,
    STAGE_PROBING,  /* measures the noise */
    STAGE_LOCATING, /* closes in on a singularity */
    STAGE_CHECKING, /* tests a formula that it has frozen */
    STAGE_DONE
} search_stage;

typedef struct {
    bool is_aimed, has_asked;
    bool is_on_suspicion; /* rather than after a stall */
    place centre, toward;
    const sample *first; /* of an earlier probe near an end, or NULL */
    double log_first_level;
} noise_probe;

typedef struct {
    const sample *below; /* the lower end of the roughest gap; NULL to look everywhere */
    bool has_begun;
    double log_first_width, log_first_roughness, log_best_roughness;
    int idle_steps;
} break_search;

typedef struct {
    piece *p;
    search_stage stage;
    sample_list pending; /* asked for, or about to be; sorted */
    bool has_begun, has_space, is_long, has_located, was_suspected[2];
    double limit[2]; /* the depths that the arithmetic, the factor and the user allow */
    candidate space;
    site_list doubts;    /* from the evidence */
    long scored, solved; /* the samples that the space, and the formula, have had */
    long inherited;      /* from the piece that was divided, and placed for another purpose */
    long next_fresh, next_review, stalls;
    double log_excess;     /* of the error over its goal, at the worst site */
    double log_reviewed;   /* the same at the last review */
    double log_known_miss; /* of the samples from before the checks, with a little to spare */
    double log_chosen_norm;
    noise_probe probe;
    break_search locator;
} piece_search;

typedef struct search {
    hardy_fit *fit;
    piece_search pieces[MAX_PIECES];
    sample_list queue, sent; /* the pending samples, before and after they are handed out */
    size_t budget, calls;
    long stored;      /* the first sample that may be unseen */
    long absorbed;    /* how many it had at the last look */
    long failures;    /* in a row */
    long checks_left; /* of the user's */
    long measured;    /* the points at which the expression has confirmed the fit */
    double log_measured, log_asked_tolerance;
    bool has_adopted, is_over;
    hardy_status status;
} search;

/* A table whose makers have not yet shown that they can answer at the very t that is asked. */
static inline bool search_has_table_alone(const search *run)
{
    return run->fit->settings.is_table && run->calls == 0;
}

/* Queues a sample at an exact t, unless there is one. */
bool search_want_t(search *run, piece_search *own, const arb_t t);
/* The same at a place, which is first moved within the limits and away from any failure. */
bool search_want(search *run, piece_search *own, place at);
/* Whether a sample is pending in this gap of the good ones. */
bool search_awaits(const piece_search *own, long gap);
/* Ends the run; returns false. */
bool search_lacks_memory(search *run);
/* Divides a piece, and starts anew on both parts. No sample of it may be pending. */
bool search_split(search *run, piece_search *own, const char *text, end_origin origin);

#endif
