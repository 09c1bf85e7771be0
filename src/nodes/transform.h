/* FFTW's real transforms, in place, planned so that any thread may ask. */
#ifndef HARDY_NODES_TRANSFORM_H
#define HARDY_NODES_TRANSFORM_H

#include <fftw3.h>

/* NULL if FFTW cannot plan it. The plan, and so the bits, are the same in every run. */
fftw_plan transform_plan(double *values, long count, fftw_r2r_kind kind);
void transform_free(fftw_plan plan);

#endif
