/* Adds the worst sample to the support, and takes the weights from the Loewner matrix's SVD. */
#include "base/aaa.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>

#include "base/scalar.h"
#include "base/status.h"

enum { ABERTH_SWEEPS = 60 };

typedef struct {
    const double *z, *f;
    long samples;
    double size;
    double *misses, *loewner, *right, *vectors;
    bool scales_columns;
} workspace;

double barycentric_value(const barycentric *r, double z)
{
    double above = 0, below = 0;
    for (long j = 0; j < r->count; j++) {
        if (z == r->z[j])
            return r->f[j];
        above += r->w[j] * r->f[j] / (z - r->z[j]);
        below += r->w[j] / (z - r->z[j]);
    }
    return above / below;
}

/* False if a column would overflow, on which GSL would abort. */
static bool fill_loewner(gsl_matrix *matrix, double *scales, const barycentric *r,
                         const workspace *work)
{
    for (long j = 0; j < r->count; j++) {
        gsl_vector_view column = gsl_matrix_column(matrix, (size_t)j);
        for (long i = 0; i < work->samples; i++)
            gsl_vector_set(&column.vector, (size_t)i,
                           work->misses[i] < 0 ? 0
                                               : (work->f[i] / work->size - r->f[j] / work->size) /
                                                     (work->z[i] - r->z[j]));
        const double norm = gsl_blas_dnrm2(&column.vector);
        scales[j] = work->scales_columns && norm > 0 ? 1 / norm : 1;
        if (!(norm < DBL_MAX / 4) || !isfinite(scales[j]))
            return false;
        gsl_vector_scale(&column.vector, scales[j]);
    }
    return true;
}

/* Keeps the upper triangle. GSL's SVD takes fourth powers, and aborts if they leave the doubles; so
 * the entries are scaled to 1, and those far below their rounding are dropped. */
static void tame_triangle(gsl_matrix *square)
{
    double largest = 0;
    for (size_t i = 0; i < square->size1; i++)
        for (size_t j = i; j < square->size1; j++)
            largest = fmax(largest, fabs(gsl_matrix_get(square, i, j)));
    for (size_t i = 0; i < square->size1; i++)
        for (size_t j = 0; j < square->size1; j++) {
            const double entry =
                j < i || largest == 0 ? 0 : ldexp(gsl_matrix_get(square, i, j), -ilogb(largest));
            gsl_matrix_set(square, i, j, fabs(entry) > DBL_EPSILON * DBL_EPSILON ? entry : 0);
        }
}

/* The right singular vector of the least singular value, which the triangle of a QR has too.
 * Samples that cluster at a singularity make columns of very different sizes; once that exhausts
 * the digits, they are scaled. */
static bool find_weights(barycentric *r, workspace *work)
{
    const size_t m = (size_t)r->count;
    double *scales = work->vectors + 2 * m;
    gsl_matrix_view all = gsl_matrix_view_array(work->loewner, (size_t)work->samples, m);
    gsl_matrix_view top = gsl_matrix_submatrix(&all.matrix, 0, 0, m, m);
    gsl_matrix_view right = gsl_matrix_view_array(work->right, m, m);
    gsl_vector_view values = gsl_vector_view_array(work->vectors, m);
    gsl_vector_view spare = gsl_vector_view_array(work->vectors + m, m);
    if (!fill_loewner(&all.matrix, scales, r, work))
        return false;
    gsl_linalg_QR_decomp(&all.matrix, &spare.vector);
    tame_triangle(&top.matrix);
    gsl_linalg_SV_decomp(&top.matrix, &right.matrix, &values.vector, &spare.vector);
    if (!work->scales_columns && work->vectors[m - 1] < 3 * DBL_EPSILON * work->vectors[0]) {
        work->scales_columns = true;
        return find_weights(r, work);
    }
    for (size_t j = 0; j < m; j++)
        r->w[j] = scales[j] * gsl_matrix_get(&right.matrix, j, m - 1);
    return true;
}

static void iterate(barycentric *r, workspace *work, long most, double tolerance)
{
    double mean = 0;
    for (long i = 0; i < work->samples; i++) {
        mean += work->f[i] / (double)work->samples;
        work->size = fmax(work->size, fabs(work->f[i]));
    }
    work->size = work->size > 0 ? work->size : 1;
    for (long i = 0; i < work->samples; i++)
        work->misses[i] = fabs(work->f[i] - mean);
    for (long worst = doubles_largest(work->misses, work->samples);
         r->count < most && !r->has_converged;) {
        r->support[r->count] = worst;
        r->z[r->count] = work->z[worst];
        r->f[r->count++] = work->f[worst];
        work->misses[worst] = -1; /* marks the support */
        if (!find_weights(r, work)) {
            r->count--;
            return;
        }
        for (long i = 0; i < work->samples; i++)
            if (!(work->misses[i] < 0))
                work->misses[i] = fabs(work->f[i] - barycentric_value(r, work->z[i]));
        worst = doubles_largest(work->misses, work->samples);
        r->has_converged = work->misses[worst] <= tolerance * work->size;
    }
}

bool aaa_fit(barycentric *r, const double *z, const double *f, long samples, long most,
             double tolerance)
{
    most = most < (samples + 1) / 2 ? most : (samples + 1) / 2;
    *r = (barycentric){.support = array_new(most, sizeof(long)),
                       .z = array_new(3 * most, sizeof(double))};
    double *block = array_new((samples + most + 3) * most + samples, sizeof *block);
    const bool has_memory = r->support && r->z && block;
    if (has_memory && most > 0) {
        r->f = r->z + most;
        r->w = r->f + most;
        double *loewner = block + samples, *right = loewner + samples * most;
        iterate(r,
                &(workspace){z, f, samples, 0, block, loewner, right, right + most * most, false},
                most, tolerance);
    }
    free(block);
    return has_memory;
}

void barycentric_clear(barycentric *r)
{
    free(r->support);
    free(r->z);
}

/* The poles are the zeros of the denominator times prod (z - z_j). Aberth's iteration finds them
 * all at once, from beside the support points, and keeps their digits however these cluster. */
static double aberth_step(double complex *poles, long k, const barycentric *r)
{
    double complex sum = 0, slope = 0, repulsion = 0;
    for (long j = 0; j < r->count; j++) {
        const double complex gap = poles[k] - r->z[j],
                             inverse =
                                 conj(gap) / (creal(gap) * creal(gap) + cimag(gap) * cimag(gap));
        sum += r->w[j] * inverse;
        slope -= r->w[j] * inverse * inverse;
        repulsion += inverse;
        if (j != k && j + 1 < r->count)
            repulsion -= 1 / (poles[k] - poles[j]);
    }
    const double complex step = sum / (slope + sum * repulsion);
    if (!isfinite(cabs(step)))
        return 0;
    poles[k] -= step;
    return cabs(step) / (fabs(cimag(poles[k])) + 1e-6 * cabs(poles[k]));
}

void barycentric_poles(double complex *poles, const barycentric *r)
{
    for (long k = 0; k + 1 < r->count; k++) {
        double nearest = INFINITY;
        for (long j = 0; j < r->count; j++)
            nearest = j == k ? nearest : fmin(nearest, fabs(r->z[j] - r->z[k]));
        poles[k] = r->z[k] + nearest * (0.3 + (k % 2 ? I : -I));
    }
    double largest = INFINITY;
    for (int sweep = 0; sweep < ABERTH_SWEEPS && largest > 1e-6; sweep++) {
        largest = 0;
        for (long k = 0; k + 1 < r->count; k++)
            largest = fmax(largest, aberth_step(poles, k, r));
    }
}
