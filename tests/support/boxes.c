/* Seeded random functions, and the true error of a fit. */
#include "support/boxes.h"

#include "support/check.h"

static int call(double *value, double t, void *context)
{
    trial *run = context;
    for (long k = 0; k < run->calls; k++)
        assert_true(run->asked[k] != t);
    run->asked = extend(run->asked, run->calls, sizeof *run->asked);
    run->asked[run->calls++] = t;
    *value = run->f(t, run->parameters);
    return 0;
}

void trial_run(trial *run, double log10_tolerance, size_t budget)
{
    run->status = hardy_fit_run(run->fit, call, run, log10_tolerance, budget, &run->error);
}

trial trial_of(plain_function f, const void *parameters, const char *interval, const char *factor,
               double log10_tolerance)
{
    trial run = {.f = f, .parameters = parameters};
    assert_int_equal(hardy_fit_new(&run.fit, interval, factor, NULL), HARDY_OK);
    if (log10_tolerance < 0)
        trial_run(&run, log10_tolerance, 1000);
    return run;
}

void trial_clear(trial *run)
{
    hardy_fit_free(run->fit);
    free(run->asked);
}

double true_error(const hardy_fit *fit, plain_function f, const void *parameters, double a,
                  double b)
{
    return box_error(&(black_box){.a = a, .b = b, .f = f, .parameters = parameters}, fit_at, fit,
                     INFINITY);
}

static double random_size(uint64_t *seed, double least_log10, double most_log10)
{
    const double sign = random_below(seed, 2) ? 1 : -1;
    return sign * pow(10, random_between(seed, least_log10, most_log10));
}

random_function random_function_of(uint64_t seed)
{
    random_function f = {0};
    const long kind = random_below(&seed, 8);
    f.length = random_below(&seed, 2) ? 1 : fabs(random_size(&seed, -2, 2));
    f.origin = random_below(&seed, 2) ? 0 : f.length * random_size(&seed, -1, 1);
    f.a = kind == 0 ? -INFINITY : f.origin;
    f.b = kind <= 2 ? INFINITY : f.origin + f.length;
    f.size = random_size(&seed, -3, 3);
    for (int side = 0; side < 2; side++) {
        f.power[side] = random_below(&seed, 5) ? random_between(&seed, 0.1, 2.5) : 1;
        f.weight[side] = random_size(&seed, -2, 0.3);
        f.logarithm[side] = (int)(random_below(&seed, 4) == 0);
    }
    f.level = random_between(&seed, -1, 1);
    f.second_power = random_between(&seed, 0.1, 1);
    f.second_weight = random_below(&seed, 3) ? 0 : random_size(&seed, -9, 0);
    f.pole = random_between(&seed, -0.1, 1.1);
    f.pole_distance = fabs(random_size(&seed, -1.3, 0));
    f.pole_weight = random_below(&seed, 3) ? 0 : random_size(&seed, -8, 0);
    f.frequency = random_between(&seed, 1, 40);
    f.phase = random_between(&seed, 0, 6);
    f.wave_weight = random_below(&seed, 3) ? 0 : random_size(&seed, -4, 0);
    f.decays_fast = (int)random_below(&seed, 2);
    snprintf(f.interval, sizeof f.interval, "%.17g,%.17g", f.a, f.b);
    return f;
}

/* Where t lies, as shares p and q = 1 - p, neither of which cancels. */
static void find_shares(double *share, const random_function *f, double t)
{
    const double r = (t - f->origin) / f->length;
    if (isfinite(f->b)) {
        share[0] = (t - f->a) / (f->b - f->a);
        share[1] = (f->b - t) / (f->b - f->a);
    } else if (isfinite(f->a)) {
        share[0] = f->decays_fast ? -expm1(-r) : r / (1 + r);
        share[1] = f->decays_fast ? exp(-r) : 1 / (1 + r);
    } else {
        const double small = f->decays_fast ? exp(-fabs(r)) : 1 / (fabs(r) + hypot(1, r));
        share[r > 0] = small / (1 + small);
        share[r <= 0] = 1 / (1 + small);
    }
}

double random_function_value(double t, const void *parameters)
{
    const random_function *f = parameters;
    double share[2] = {0}, sum = f->level;
    find_shares(share, f, t);
    for (int side = 0; side < 2; side++)
        if (share[side] > 0)
            sum += f->weight[side] * pow(share[side], f->power[side]) *
                   (f->logarithm[side] ? log(share[side]) : 1);
    const double from_pole = (share[0] - f->pole) / f->pole_distance;
    return f->size * (sum + f->second_weight * pow(share[0], f->second_power) +
                      f->pole_weight / (1 + from_pole * from_pole) +
                      f->wave_weight * sin(f->frequency * share[0] + f->phase));
}
