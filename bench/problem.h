/* The problem that all the timings share: the paper's single exponential case. */
#ifndef HARDY_PROBLEM_H
#define HARDY_PROBLEM_H

#include "nodes/method.h"

typedef struct {
    hardy_space *space;
    node_set nodes;
} problem;

/* Places the method's nodes for N; a `shift` makes the weight uneven. Exits on failure. */
problem problem_make(const char *method_name, long N, int shift);
void problem_place(problem *p, const char *method_name, long N);
/* Point k of `count`, spread over the right half of the nodes. */
double problem_point(const problem *p, long k, long count);
void problem_clear(problem *p);
void require_success(hardy_status status, const hardy_error *error);

#endif
