/* How many calls of a function in doubles each method needs for one tolerance. */
#ifndef HARDY_CALLS_H
#define HARDY_CALLS_H

/* The interval is finite, from 0 to infinity, or the whole line. */
typedef struct {
    const char *name;
    double a, b;
    double (*f)(double t);
} black_box;

/* The error is the true one, over the largest |f|. */
typedef struct {
    long calls;
    double error;
} call_count;

typedef double (*approximation)(double t, const void *context);

double box_size(const black_box *box);
double box_error(const black_box *box, approximation g, const void *context);

call_count calls_of_bisection(const black_box *box, double tolerance);
call_count calls_of_sinc(const black_box *box, double tolerance);

#endif
