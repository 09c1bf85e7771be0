/* The one place where f is called. */
#include "fit/sampler.h"

#include "base/numeral.h"

void sampler_see(sampler *from, sample *s)
{
    s->is_seen = true;
    from->fit->log_scale = fmax(from->fit->log_scale, ball_log(s->ratio));
}

void sampler_refuse_factor(sampler *from, double t)
{
    from->state = BAD_FACTOR;
    from->fit->finding = (hardy_finding){HARDY_NO, t, 0, ""};
    finding_add(&from->fit->finding,
                "the factor must be a real number other than 0, and is not at t = %s",
                numeral_exact(t).text);
}

static bool call(arb_t value, const sampler *from, const arb_t t)
{
    if (from->in_doubles) {
        double result = NAN;
        const bool worked = from->in_doubles(&result, ball_to_double(t), from->context) == 0;
        arb_set_d(value, result);
        return worked;
    }
    mpfr_t point, result;
    mpfr_init2(point, FLINT_MAX(arb_bits(t), from->fit->bits));
    mpfr_init2(result, from->fit->bits);
    ball_to_mpfr(point, t, MPFR_RNDN);
    const bool worked = from->in_mpfr(result, point, from->context) == 0;
    ball_from_mpfr(value, result);
    mpfr_clear(point);
    mpfr_clear(result);
    return worked;
}

static sample *ask(sampler *from, piece *p, const arb_t t)
{
    if (from->calls == from->budget) {
        from->state = BUDGET_SPENT;
        return NULL;
    }
    from->calls++;
    arb_t value;
    arb_init(value);
    sample *s = NULL;
    const bool worked = call(value, from, t);
    if (worked && arb_is_finite(value)) {
        s = fit_keep(from->fit, t, value);
        if (!s || fit_assign(from->fit, p, s, NULL) != HARDY_OK)
            from->state = OUT_OF_MEMORY;
    } else {
        hardy_finding *finding = &from->fit->finding;
        from->state = FUNCTION_FAILED;
        *finding = (hardy_finding){HARDY_NO, ball_to_double(t), 0, ""};
        finding_add(finding, "f %s at t = %s", worked ? "is not a finite number" : "failed",
                    numeral_exact(finding->x).text);
        if (worked && arf_is_inf(arb_midref(value)))
            finding_add(finding, "; if it grows toward an end, divide that out with a factor");
    }
    arb_clear(value);
    return from->state == SAMPLING ? s : NULL;
}

sample *sampler_take(sampler *from, piece *p, double u)
{
    if (from->state != SAMPLING)
        return NULL;
    arb_t t;
    arb_init(t);
    sample *s = NULL;
    const place_outcome outcome = place_find(t, &u, &p->map, p->bits);
    if (outcome == PLACE_NO_FACTOR) {
        sampler_refuse_factor(from, ball_to_double(t));
    } else if (outcome != PLACE_NONE) {
        const long index = samples_below(&p->known, u);
        const bool is_known = index < p->known.count && p->known.at[index]->u == u;
        s = is_known ? p->known.at[index] : ask(from, p, t);
    }
    if (s)
        sampler_see(from, s);
    arb_clear(t);
    return s;
}

double sampler_log_goal(const sampler *from, const piece *p)
{
    return fmax(from->log_tolerance + from->fit->log_scale, p->log_noise);
}

double sampler_log_floor(const sampler *from, const piece *p)
{
    /* A slow tail adds up to many times one step; and two samples differ by twice their noise. */
    return fmax(from->log_tolerance + from->fit->log_scale - log(100), p->log_noise + log(4));
}
