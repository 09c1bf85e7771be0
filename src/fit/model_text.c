/* Writes and reads the model of a fit. */
#include "fit/model_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/limits.h"
#include "base/numeral.h"
#include "expression/decimal.h"

bool model_write(hardy_fit *fit)
{
    buffer line = {0};
    buffer_format(&line, "%s bits %ld", fit->whole.in_doubles ? "double" : "mpfr", (long)fit->bits);
    for (const piece *p = fit->pieces; p < fit->pieces + fit->whole.pieces; p++)
        buffer_format(&line, "; %s centre %s scale %s alpha %s beta %s d %s noise %s nodes %ld",
                      p->map.is_fast ? "fast" : "plain", numeral_exact(p->map.centre).text,
                      numeral_exact(p->map.scale).text, numeral_exact(p->shape.exponent[0]).text,
                      numeral_exact(p->shape.exponent[1]).text, numeral_exact(p->shape.d).text,
                      isfinite(p->log_noise) ? numeral_exact(p->log_noise).text : "none",
                      p->nodes.count);
    if (line.is_short)
        free(line.data);
    else
        fit->model = line.data;
    return !line.is_short;
}

static bool take_word(const char **text, const char *word)
{
    *text += strspn(*text, " ");
    const bool is_there = strncmp(*text, word, strlen(word)) == 0;
    *text += is_there ? strlen(word) : 0;
    return is_there;
}

static bool take_number(double *value, const char **text, const char *name, double least,
                        double most)
{
    if (!take_word(text, name))
        return false;
    const bool is_negative = take_word(text, "-");
    decimal number;
    arb_t ball;
    decimal_init(&number);
    arb_init(ball);
    const long length = decimal_read(&number, *text, "e");
    if (length > 0) {
        decimal_to_ball(ball, &number, 128);
        *value = is_negative ? -ball_to_double(ball) : ball_to_double(ball);
        *text += length;
    }
    decimal_clear(&number);
    arb_clear(ball);
    return length > 0 && *value >= least && *value <= most;
}

/* The ranges are wider than any run's, and keep the formula within the range of its arithmetic. */
static bool take_piece(piece *p, double *nodes, const char **text)
{
    if (!take_word(text, ";"))
        return false;
    p->map.is_fast = map_open_ends(&p->map) > 0 && take_word(text, "fast");
    return (p->map.is_fast || take_word(text, "plain")) &&
           take_number(&p->map.centre, text, "centre", -1e150, 1e150) &&
           take_number(&p->map.scale, text, "scale", 1e-150, 1e150) &&
           take_number(&p->shape.exponent[0], text, "alpha", 1e-3, 1) &&
           take_number(&p->shape.exponent[1], text, "beta", 1e-3, 1) &&
           take_number(&p->shape.d, text, "d", 1e-3, 2) &&
           (take_word(text, "noise none") ||
            take_number(&p->log_noise, text, "noise", -1e18, 1e18)) &&
           take_number(nodes, text, "nodes", FEWEST_NODES, MAX_POINTS);
}

static hardy_status check_nodes(const piece *p, double expected, hardy_error *error)
{
    /* No run goes farther out in u. */
    static const double farthest = 1e6;
    if ((double)p->nodes.count != expected)
        return BAD_INPUT(error,
                         "the model has %.0f nodes between %.40s and %.40s, but %ld samples "
                         "there are marked as nodes",
                         expected, map_end(&p->map, 0)->text, map_end(&p->map, 1)->text,
                         p->nodes.count);
    for (long k = 0; k < p->nodes.count; k++)
        if (!(fabs(p->nodes.at[k]->u) < farthest) ||
            (k > 0 && !(p->sites.x[k] > p->sites.x[k - 1])))
            return BAD_INPUT(error, "the node at t = %s is repeated, or too near an end",
                             numeral_exact(ball_to_double(p->nodes.at[k]->t)).text);
    return HARDY_OK;
}

static hardy_status refuse(const char *text, const char *at, hardy_error *error)
{
    return BAD_SYNTAX(error, at - text, "this is not the model of a fit on this interval");
}

hardy_status model_restore(hardy_fit *fit, const char *text, hardy_error *error)
{
    const char *rest = text;
    const bool in_doubles = take_word(&rest, "double");
    double bits, nodes;
    if (!(in_doubles || take_word(&rest, "mpfr")) ||
        !take_number(&bits, &rest, "bits", 64, (double)bits_for_digits(2L * MOST_FIT_DIGITS)))
        return refuse(text, rest, error);
    hardy_status status = fit_prepare(fit, in_doubles, (slong)bits, error);
    for (long k = 0; k < fit->whole.pieces && status == HARDY_OK; k++) {
        piece *p = &fit->pieces[k];
        if (!take_piece(p, &nodes, &rest))
            return refuse(text, rest, error);
        if (!piece_arrange(p))
            return NO_MEMORY(error);
        status = check_nodes(p, nodes, error);
    }
    if (status == HARDY_OK && rest[strspn(rest, " ")])
        return refuse(text, rest, error);
    if (status == HARDY_OK)
        status = fit_complete(fit, error);
    fit->finding =
        (hardy_finding){HARDY_UNDECIDED, NAN, 0, "the fit was restored, and has not been run"};
    if (status == HARDY_OK && !model_write(fit))
        return NO_MEMORY(error);
    return status;
}
