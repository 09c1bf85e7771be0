/* Ways to place nodes. Each is a descriptor in the table in method.c. */
#ifndef HARDY_NODES_METHOD_H
#define HARDY_NODES_METHOD_H

#include "base/names.h"
#include "space/space.h"

enum { MOST_OPTIONS = 5, METHOD_LIST_SIZE = 128 };

/* An option is one of `choices`; or an integer if `most` > 0; or, if `expression`, one in N and d.
 */
typedef struct {
    char name[16];              /* empty where a method has no more options */
    const char *const *choices; /* the first is the default */
    long least, most, preset;
    bool expression;
    bool is_text; /* or else kept as it is written, for the method to read */
} option_spec;

typedef struct {
    long N, points; /* the second only in a file of errors */
    double x;
} listed_node;

typedef struct {
    long number;       /* the integer, or the index of the choice */
    expression *given; /* overrides `number` if not NULL */
    char *text;
    listed_node *listed; /* what the file named by `text` holds, once the caller has read it */
    long listed_count;
} option_value;

/* What is built on the nodes; formula/formula.h has the descriptors. */
typedef enum { FORMULA_RATIONAL, FORMULA_SINC, FORMULA_OTHER } formula_kind;

typedef struct {
    formula_kind formula;
    const struct formula_type *other; /* a caller's own formula, and what that needs */
    const void *context;
    long count;
    double *x;           /* increasing */
    long left;           /* the nodes are numbered from k = -left */
    bool skips_zero;     /* in that numbering */
    double step, centre; /* for a sinc series, whose nodes are exactly centre + k step; else 0 */
    hardy_space *basis;  /* the formula's weight, where it is not the space's own */
    double alpha, level; /* the paper's alpha and K; 0 for other methods */
    double *density, density_step; /* at i density_step for i < density_count */
    long density_count;
} node_set;

typedef struct {
    const hardy_space *space;
    long points;
    const option_value *options;
    /* For a method that searches: the log of the error with these nodes, which may be rough where
     * it exceeds an earlier one. May be NULL. */
    double (*measure)(const node_set *nodes, void *context);
    void *context;
} node_request;

typedef enum { COUNT_ANY, COUNT_ODD, COUNT_EVEN } count_rule;

typedef struct {
    const char *name;
    formula_kind formula;
    count_rule counts;
    bool needs_even, needs_log_concave;
    bool needs_rate;   /* of exponential decay, unless an option gives one */
    bool is_given;     /* its nodes are the user's, and only placing them shows their faults */
    bool is_certified; /* its nodes attain the optimum */
    bool works_on_set; /* as well as on the whole line */
    bool integrates, only_integrates;
    option_spec options[MOST_OPTIONS]; /* its own; see method_option */
    /* Refuses a request that cannot be met, at once; may be NULL. */
    hardy_status (*check)(const node_request *request, hardy_error *error);
    /* The number of nodes, of a request that has passed the check; NULL if it is `points`. */
    long (*count)(const node_request *request);
    /* Fills nodes->x, which has room for the count. */
    hardy_status (*place)(node_set *nodes, const node_request *request, hardy_error *error);
} method;

extern const method potential_method, sinc_method, ganelius_method, energy_method, optimal_method,
    given_method, trapezoid_method;
enum { GIVEN_X, GIVEN_FILE }; /* the options of given_method */

/* NULL if unknown. `spelling`, if not NULL, receives the name as the table has it. */
const method *method_find(const char *name, const char **spelling);
void method_suggest(suggestion *best);
/* A method's own options, then jitter if its formula is the rational one, and then NULL. */
const option_spec *method_option(const method *m, int index);
/* The method that these options make of m: with a jitter, its nodes no longer attain the optimum.
 */
const method *method_with_options(const method *m, const option_value *options);
void method_default_options(const method *m, option_value *options);
long method_points(const method *m, long N);
/* The names of the methods whose assumptions the weight meets. */
void method_list_applicable(char list[METHOD_LIST_SIZE], const hardy_space *space);
/* Names the assumption that the weight fails, and the methods that it allows. */
hardy_status method_applies(const method *m, const hardy_space *space, hardy_error *error);
hardy_status method_check(const method *m, const node_request *request, hardy_error *error);
/* Clear the nodes whether or not this succeeds. */
hardy_status method_place(node_set *nodes, const method *m, const node_request *request,
                          hardy_error *error);
void node_set_clear(node_set *nodes);

/* An option given as an expression, which must be positive at this request's N. */
hardy_status method_option_value(double *value, const node_request *request, int option,
                                 const char *name, hardy_error *error);

#endif
