/* The findings of a run: the place, the cause and the remedy. */
#include "fit/verdict.h"

#include <string.h>

#include "base/numeral.h"

/* Two measurements of a power that agree this well show it to be pure. */
static const double pure_doubt = 1e-4;
/* Any other growth is divided by a power this much stronger, and leaves a tail that settles. */
static const double extra_power = 0.1;
/* No one means a higher power. */
static const double highest_power = 30;

static hardy_finding *begin(hardy_fit *fit, hardy_verdict verdict, double t)
{
    fit->finding = (hardy_finding){verdict, t, 0, ""};
    return &fit->finding;
}

static void stop(hardy_fit *fit, hardy_stop_kind kind, hardy_remedy remedy, const char *argument)
{
    fit->stop = (hardy_stop){.kind = kind, .remedy = remedy};
    snprintf(fit->stop.argument, sizeof fit->stop.argument, "%s", argument);
}

/* The distance to an end as an expression in t, or |t| at infinity. */
static void add_distance(hardy_finding *text, const piece *p, int side)
{
    const interval_end *end = map_end(&p->map, side);
    const bool is_inner = p->map.piece + side > 0 && p->map.piece + side < p->map.whole->pieces;
    const bool is_plain = strspn(end->text + (end->text[0] == '-'), "0123456789.") ==
                          strlen(end->text + (end->text[0] == '-'));
    const char *open = is_inner ? "abs(" : "(";
    if (!end->value || end->rounded == 0)
        finding_add(text, is_inner || side == (end->value != NULL) ? "abs(t)" : "t");
    else if (side)
        finding_add(text, "%s%.60s-t)", open, end->text);
    else if (is_plain && end->text[0] == '-')
        finding_add(text, "%st+%.60s)", open, end->text + 1);
    else
        finding_add(text, is_plain ? "%st-%.60s)" : "%st-(%.60s))", open, end->text);
}

static void describe_end(hardy_finding *text, const sampler *from, const piece *p, int side)
{
    const double log_scale = from->fit->log_scale, limit = ball_log(p->formula.ends + side);
    const bool is_open = map_is_open(&p->map, side);
    const tail found = tail_measure(p, side, sampler_log_floor(from, p) + log(1e4));
    finding_add(text, "%s",
                limit <= p->log_end[side] ? "0"
                : fabs(limit) < QUICK_REACH
                    ? numeral_of(ball_to_double(p->formula.ends + side), 6).text
                    : numeral_power(limit / M_LN10).text);
    finding_add(text, " at %.40s", map_end(&p->map, side)->text);
    if (is_open && p->map.is_fast)
        finding_add(text, " (faster than a power)");
    else if (found.kind == TAIL_POWER && found.doubt < clear_doubt * found.power)
        finding_add(text, " (power %s)", numeral_of(is_open ? -found.power : found.power, 2).text);
    if (p->log_end[side] > from->log_tolerance + log_scale)
        finding_add(text, " but there, beyond the last sample, only to %s",
                    numeral_power((p->log_end[side] - log_scale) / M_LN10).text);
}

void verdict_met(const sampler *from)
{
    hardy_fit *fit = from->fit;
    if (fit->log_estimate == -INFINITY) {
        finding_add(begin(fit, HARDY_UNDECIDED, NAN),
                    "every sample is %s; if f is not, give a break point where it differs",
                    isinf(fit->log_scale) ? "0" : "the same");
        return;
    }
    hardy_finding *text = begin(fit, HARDY_YES, NAN);
    finding_add(text, "%s tends to ", fit->whole.factor ? "f/factor" : "f");
    /* The message has room for the ends of three pieces. */
    const long last = 2 * fit->whole.pieces - 1;
    for (long k = 0; k <= last; k += last > 5 ? last : 1) {
        finding_add(text, k == 0 ? "" : k % 2 ? " and " : ", then ");
        describe_end(text, from, &fit->pieces[k / 2], (int)(k % 2));
    }
}

static tail probe_tail(sampler *from, piece *p, int side, double log_floor)
{
    const tail known = tail_measure(p, side, log_floor);
    if (known.is_deep)
        return known;
    for (int k = 2; k <= 5; k++)
        sampler_take(from, p, outward(side) * tail_depth(p, side) * k / 5);
    return tail_measure(p, side, log_floor);
}

/* What a factor raises to a power. At infinity it has no zero, and grows on its own side alone. */
static void add_base(hardy_finding *factor, const piece *p, int side)
{
    if (!map_is_open(&p->map, side)) {
        add_distance(factor, p, side);
    } else if (map_is_open(&p->map, !side) || p->map.whole->pieces > 1) {
        finding_add(factor, "(sqrt(1+t^2)%st+1)", side ? "+" : "-");
    } else {
        finding_add(factor, "(1+");
        add_distance(factor, p, !side);
        finding_add(factor, ")");
    }
}

/* Describes the growth at one end, and adds to the factor what divides it out. */
static void add_growth(hardy_finding *text, hardy_finding *factor, const piece *p, int side,
                       const tail *found)
{
    const bool is_open = map_is_open(&p->map, side), is_pure = found->doubt < pure_doubt;
    const double sign = is_open ? -1 : 1, radius = fmax(found->doubt / 4, 1e-13);
    const bool is_logarithm = is_pure && fabs(found->power) < pure_doubt;
    const numeral power =
        is_pure ? numeral_near(sign * found->power, radius) : numeral_of(sign * found->power, 2);
    if (found->power < -highest_power) {
        finding_add(text, "faster than any power");
    } else if (is_logarithm) {
        finding_add(text, "like a logarithm");
    } else {
        finding_add(text, is_pure ? "like " : "about like ");
        add_distance(text, p, side);
        finding_add(text, "^(%s)", power.text);
    }
    finding_add(text, " at %.40s", map_end(&p->map, side)->text);
    const double stronger = sign * round(20 * (found->power - extra_power)) / 20;
    const numeral used = is_pure && !is_logarithm ? power : numeral_of(stronger, 4);
    finding_add(factor, factor->message[0] ? "*" : "");
    add_base(factor, p, side);
    finding_add(factor, "^(%s)", used.text);
}

void verdict_growth(sampler *from)
{
    hardy_fit *fit = from->fit;
    hardy_finding text = {HARDY_NO, NAN, 0, ""}, factor = text;
    if (fit->whole.factor)
        finding_add(&factor, "(%.150s)", fit->whole.factor_text);
    finding_add(&text, "%s grows ", fit->whole.factor ? "f/factor" : "f");
    bool has_factor = true;
    for (long k = 0, last_named = -1; k < 2 * fit->whole.pieces; k++) {
        piece *p = &fit->pieces[k / 2];
        const int side = (int)(k % 2);
        if ((k + 1) / 2 == last_named) /* the other side of a break point */
            continue;
        const tail found = probe_tail(from, p, side, -INFINITY);
        /* Rounding may look like growth, but does not change f by a thousandth. */
        if (found.kind != TAIL_GROWS || !found.is_deep ||
            (found.log_step < ball_log(found.inner->ratio) - log(1e3) && found.doubt > pure_doubt))
            continue;
        finding_add(&text, last_named < 0 ? "" : " and ");
        add_growth(&text, &factor, p, side, &found);
        text.x = last_named < 0 ? map_end(&p->map, side)->rounded : text.x;
        has_factor &= found.power >= -highest_power;
        last_named = (k + 1) / 2;
    }
    if (isnan(text.x))
        finding_add(&text, "toward an end");
    has_factor &= !isnan(text.x);
    stop(fit, HARDY_STOP_END, has_factor ? HARDY_REMEDY_FACTOR : HARDY_REMEDY_NONE, factor.message);
    if (has_factor)
        finding_add(&text, "; divide that out with the factor '%s'", factor.message);
    else
        finding_add(&text,
                    "; divide that out with a factor, or, if f turns back beyond the samples, "
                    "give a break point where it does");
    fit->finding = text;
}

void verdict_unsettled(hardy_fit *fit, const piece *p, int side, const tail *found)
{
    const interval_end *end = map_end(&p->map, side);
    stop(fit, HARDY_STOP_END, HARDY_REMEDY_NONE, "");
    finding_add(begin(fit, HARDY_NO, end->rounded),
                "%s at t = %.60s; end the interval short of it, or divide that behaviour out with "
                "a factor",
                found->kind == TAIL_SLOW ? "f has a logarithmic tail, or one as slow,"
                                         : "f keeps swinging, and has no limit",
                end->text);
}

static void add_break_point(hardy_fit *fit, const piece *p, const char *place)
{
    hardy_finding list = {0};
    for (long k = 0; k <= fit->whole.pieces; k++) {
        finding_add(&list, k ? ",%s" : "%s", fit->whole.ends[k].text);
        if (k == p->map.piece)
            finding_add(&list, ",%s", place);
    }
    stop(fit, HARDY_STOP_INSIDE, HARDY_REMEDY_INTERVAL, list.message);
    finding_add(&fit->finding, "give a break point there");
}

void verdict_spot(hardy_fit *fit, const piece *p, const rough_spot *spot)
{
    const numeral place = numeral_near(spot->t, spot->radius);
    /* The order is measured to about a tenth. */
    const char *kind = spot->is_smooth                ? "a very narrow feature"
                       : fabs(spot->order) < 0.15     ? "a jump"
                       : fabs(spot->order - 1) < 0.15 ? "a kink"
                                                      : "a singularity";
    hardy_finding *text = begin(fit, HARDY_NO, spot->t);
    stop(fit, HARDY_STOP_INSIDE, HARDY_REMEDY_NONE, "");
    finding_add(text, "f has %s at t = %s; ", kind, place.text);
    for (int side = 0; side < 2; side++) {
        const interval_end *end = map_end(&p->map, side);
        /* No interval can have a break point that agrees with an end to twelve digits. */
        if (fabs(spot->t - end->rounded) < 1e-12 * fabs(spot->t)) {
            finding_add(text, "that is just beside %.60s, so write that point exactly, as in pi/4",
                        end->text);
            return;
        }
    }
    /* Within a millionth of an end, cancellation in a program is the likelier cause. */
    if (p->map.whole->in_doubles && fabs(spot->u) * map_pace(&p->map) > log(1e6))
        finding_add(text, "so near an end, see whether f loses its digits; if not, ");
    add_break_point(fit, p, place.text);
}

void verdict_noise(hardy_fit *fit, const piece *p)
{
    const double t = ball_to_double(p->nodes.at[p->worst]->t);
    hardy_finding *text = begin(fit, HARDY_NO, t);
    finding_add(text,
                "the samples have noise of about %s of the largest, which limits the fit; compute "
                "and print f to more digits",
                numeral_power((p->log_noise - fit->log_scale) / M_LN10).text);
    const double log10_reachable = ceil(fit->log_estimate / M_LN10 + log10(2));
    stop(fit, HARDY_STOP_NOISE, log10_reachable < 0 ? HARDY_REMEDY_TOLERANCE : HARDY_REMEDY_NONE,
         numeral_power(log10_reachable).text);
    if (log10_reachable < 0)
        finding_add(text, ", or ask for a tolerance of %s", fit->stop.argument);
}

void verdict_unfinished(const sampler *from, const piece *p)
{
    hardy_finding *text = begin(from->fit, HARDY_NO, NAN);
    stop(from->fit, from->state == BUDGET_SPENT ? HARDY_STOP_BUDGET : HARDY_STOP_INSIDE,
         HARDY_REMEDY_NONE, "");
    if (from->state == BUDGET_SPENT)
        finding_add(text, "the budget of %zu calls is spent; run it again to go on", from->budget);
    else
        finding_add(text, "no more samples can be taken");
    if (!p)
        return;
    const long worst = trouble_roughest_node(p, from->fit->log_scale);
    text->x = ball_to_double(p->nodes.at[worst]->t);
    const double next = ball_to_double(p->nodes.at[worst ? worst - 1 : 1]->t);
    finding_add(text,
                ". The fit is worst near t = %s; if f is not smooth there, give a break point",
                numeral_near(text->x, fabs(next - text->x) / 2).text);
}
