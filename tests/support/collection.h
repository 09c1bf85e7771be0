/* Functions in doubles that a fit must handle with no hint, and the true error of any approximation
 * to one. The tests and `make bench-calls` share them. */
#ifndef HARDY_COLLECTION_H
#define HARDY_COLLECTION_H

typedef double (*plain_function)(double t, const void *parameters);

/* Defines a plain_function. */
#define BOX(name, value)                                                                           \
    static double name(double t, __attribute__((unused)) const void *parameters)                   \
    {                                                                                              \
        return value;                                                                              \
    }

typedef struct {
    const char *name;
    double a, b;
    plain_function f;
    long most_calls; /* for 1e-10: twice those of an independent program of the same method */
    const void *parameters;
} black_box;

enum { COLLECTION_SIZE = 36 };
extern const black_box collection[COLLECTION_SIZE];

/* The largest |g - f| over the largest |f|; where f grows toward an end, over the larger of |f| and
 * its size in the middle. It looks at thousands of points, from 1e-60 of an end or its last double,
 * and out to 1e60, but stops at one that exceeds `enough`. NaN if g is. */
double box_error(const black_box *box, plain_function g, const void *context, double enough);
/* A plain_function whose parameters are a fit. */
double fit_at(double t, const void *fit);

#endif
