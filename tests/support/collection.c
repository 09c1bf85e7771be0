/* Singular ends, smooth functions, nearby poles, growth, long intervals and infinite ones. */
#include "support/collection.h"

#include <math.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf.h>

#include "hardy.h"

enum { EVEN_POINTS = 3000, END_POINTS = 1500, POINTS = EVEN_POINTS + 2 * END_POINTS };

static double erfcx_fraction(double t)
{
    double rest = 0;
    for (int k = 30; k > 0; k--)
        rest = k / 2.0 / (t + rest);
    return 1 / (sqrt(M_PI) * (t + rest));
}

BOX(root, 1 + sqrt(t))
BOX(entropy, log(t) * t)
BOX(tenth_root, pow(t, 0.1))
BOX(self_power, pow(t, t))
BOX(arccosine, acos(t))
BOX(ellipe, gsl_sf_ellint_RF(0, 1 - t, 1, 0) - t / 3 * gsl_sf_ellint_RD(0, 1 - t, 1, 0))
BOX(faint, exp(t) + 1e-7 * sqrt(t))
BOX(exponential, exp(t))
BOX(gamma_function, tgamma(t))
BOX(airy, gsl_sf_airy_Ai(t, 0))
BOX(wave, sin(30 * t))
BOX(bessel_j, gsl_sf_bessel_J0(t))
BOX(branch, sqrt(t + 1e-4))
BOX(layer, exp(-1000 * t))
BOX(runge, 1 / (1 + 25 * t * t))
BOX(root_runge, sqrt((1 - t) * (1 + t)) / (1 + 25 * t * t))
BOX(step, tanh(50 * t))
BOX(fermi, 1 / (1 + exp(40 * (t - 1))))
BOX(logarithm, log(t))
BOX(inverse_root, exp(t) / sqrt(t))
BOX(quantile, gsl_cdf_ugaussian_Pinv(t))
BOX(ellipk, gsl_sf_ellint_RF(0, 1 - t, 1, 0))
BOX(long_decay, exp(-t))
BOX(long_gauss, exp(-t *t / 2))
BOX(off_centre, exp(-12 * (t + 4.9) * (t + 4.9)))
BOX(softplus, pow(fmax(t, 0) + log1p(exp(-fabs(t))), 1.5))
BOX(bessel_k, t > 700 ? 0 : t < 1e-100 ? 1 : t * exp(-t) * gsl_sf_bessel_K1_scaled(t))
BOX(damped, exp(-t) * cos(3 * t))
BOX(scaled_erfc, t < 20 ? (double)(expl((long double)t * t) * erfcl(t)) : erfcx_fraction(t))
BOX(gamma_density, t > 1e4 ? 0 : pow(t, 5) * exp(-t))
BOX(far_gauss, exp(-(t - 116) * (t - 116) / 29))
BOX(gauss, exp(-t *t))
BOX(arctangent, atan(t))
BOX(student, pow(1 + t * t / 3, -2))
BOX(normal_cdf, erfc(-t / M_SQRT2) / 2)

const black_box collection[COLLECTION_SIZE] = {
    {"1+sqrt(t)", 0, 1, root, 28, NULL},
    {"t*log(t)", 0, 1, entropy, 48, NULL},
    {"t^0.1", 0, 1, tenth_root, 60, NULL},
    {"t^t", 0, 1, self_power, 60, NULL},
    {"acos(t)", -1, 1, arccosine, 72, NULL},
    {"ellipe(t)", 0, 1, ellipe, 42, NULL},
    {"exp(t)+1e-7*sqrt(t)", 0, 1, faint, 54, NULL},
    {"exp(t)", 0, 1, exponential, 28, NULL},
    {"gamma(t)", 1, 3, gamma_function, 40, NULL},
    {"airyai(t)", -5, 2, airy, 60, NULL},
    {"sin(30*t)", 0, 1, wave, 88, NULL},
    {"J0(t)", 0, 50, bessel_j, 118, NULL},
    {"sqrt(t+1e-4)", 0, 1, branch, 28, NULL},
    {"exp(-1000*t)", 0, 1, layer, 36, NULL},
    {"1/(1+25*t^2)", -1, 1, runge, 32, NULL},
    {"sqrt((1-t)*(1+t))/(1+25*t^2)", -1, 1, root_runge, 76, NULL},
    {"tanh(50*t)", -1, 1, step, 70, NULL},
    {"1/(1+exp(40*(t-1)))", 0, 4, fermi, 68, NULL},
    {"log(t)", 0, 1, logarithm, 70, NULL},
    {"exp(t)/sqrt(t)", 0, 1, inverse_root, 88, NULL},
    {"normal quantile", 0, 1, quantile, 110, NULL},
    {"ellipk(t)", 0, 1, ellipk, 52, NULL},
    {"normal quantile", 1e-12, 0.5, quantile, 122, NULL},
    {"exp(-t)", 0, 1e6, long_decay, 40, NULL},
    {"exp(-t^2/2)", -1e5, 1e5, long_gauss, 118, NULL},
    {"exp(-12*(t+4.9)^2)", -12, 12, off_centre, 108, NULL},
    {"log(1+exp(t))^1.5", -20, 100, softplus, 198, NULL},
    {"t*K1(t)", 0, INFINITY, bessel_k, 62, NULL},
    {"exp(-t)*cos(3*t)", 0, INFINITY, damped, 138, NULL},
    {"exp(t^2)*erfc(t)", 0, INFINITY, scaled_erfc, 54, NULL},
    {"t^5*exp(-t)", 0, INFINITY, gamma_density, 50, NULL},
    {"exp(-(t-116)^2/29)", 0, INFINITY, far_gauss, 124, NULL},
    {"exp(-t^2)", -INFINITY, INFINITY, gauss, 100, NULL},
    {"atan(t)", -INFINITY, INFINITY, arctangent, 86, NULL},
    {"(1+t^2/3)^(-2)", -INFINITY, INFINITY, student, 58, NULL},
    {"erfc(-t/sqrt(2))/2", -INFINITY, INFINITY, normal_cdf, 102, NULL},
};

static double toward_end(const black_box *box, int side, double decades)
{
    const double end = side ? box->b : box->a, other = side ? box->a : box->b;
    if (isinf(end))
        return (isfinite(other) ? other : 0) + copysign(pow(10, decades), end);
    const double t = end + (isfinite(other) ? other - end : copysign(1, other)) * pow(10, -decades);
    return t == end ? nextafter(end, other) : t;
}

/* A long interval is looked at from 1e-4 to 1e4 around its one finite end, or else around 0. */
static double test_point(const black_box *box, int index)
{
    if (index >= EVEN_POINTS)
        return toward_end(box, index % 2,
                          60 * pow((index - EVEN_POINTS + 1.0) / (2 * END_POINTS), 2));
    const double share = (index + 0.37) / EVEN_POINTS;
    const double origin = isfinite(box->a) == isfinite(box->b) ? fmax(box->a, fmin(0, box->b))
                          : isfinite(box->a)                   ? box->a
                                                               : box->b;
    if (box->b - box->a < 2e4)
        return box->a + (box->b - box->a) * share;
    return origin +
           (origin == box->b || (origin > box->a && index % 2) ? -1 : 1) * pow(10, 8 * share - 4);
}

static double size_at(const black_box *box, double t)
{
    return fabs(box->f(t, box->parameters));
}

static double size_of(const black_box *box)
{
    double range[2] = {box->a, box->b}, size = 0;
    for (int side = 0; side < 2; side++)
        if (size_at(box, toward_end(box, side, 60)) > 1.1 * size_at(box, toward_end(box, side, 12)))
            range[side] = toward_end(box, side, 0.9);
    for (int k = 0; k < POINTS; k++) {
        const double t = test_point(box, k);
        size = t > range[0] && t < range[1] ? fmax(size, size_at(box, t)) : size;
    }
    return size;
}

double box_error(const black_box *box, plain_function g, const void *context, double enough)
{
    const double size = size_of(box);
    double largest = 0;
    for (int k = 0; k < POINTS && largest <= enough; k++) {
        const double t = test_point(box, k * 2381 % POINTS), truth = box->f(t, box->parameters);
        const double error = fabs(g(t, context) - truth) / fmax(size, fabs(truth));
        largest = error <= largest ? largest : error;
    }
    return largest;
}

double fit_at(double t, const void *fit)
{
    double value = NAN;
    hardy_fit_eval_doubles(fit, 1, &t, &value, NULL);
    return value;
}
