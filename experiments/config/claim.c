/* Parses the test of a claim. */
#include "config/claim.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/names.h"
#include "text/number.h"

const char claim_estimate[] = "exp(-K)";

static const char *const relations[] = {" beats ", " matches ", " below ", " above ", NULL};
static const char *const quantities[] = {"error", "bound", "lebesgue", "spread", "density", NULL};

/* Cuts "... keyword word" off the end of `text`, and returns the word; or NULL. */
static const char *cut_clause(char *text, const char *keyword)
{
    char *word = strrchr(text, ' ');
    const size_t length = strlen(keyword);
    if (!word || (size_t)(word - text) < length || strncasecmp(word - length, keyword, length) != 0)
        return NULL;
    *(word - length) = '\0';
    return word + 1;
}

static bool read_number(claim *c, const char *text, location at)
{
    return number_read_log10(&c->log10_number, text) ||
           REFUSE_AT(at, "'%.60s' in this claim is not a positive number", text);
}

static bool refuse_quantity(const char *word, location at)
{
    suggestion best = {.typed = word};
    suggestion_offer_all(&best, quantities);
    return REFUSE_AT(at, "unknown quantity '%.60s'; %s", word, suggestion_hint(&best));
}

static bool read_clauses(claim *c, char *rest, location at)
{
    for (const char *word;;) {
        if ((word = cut_clause(rest, " from"))) {
            if (!number_read_integer(&c->least_N, word, 1, MAX_N))
                return REFUSE_AT(at, "'from' takes a value of N");
        } else if ((word = cut_clause(rest, " in"))) {
            if (name_index(word, quantities) < 0)
                return refuse_quantity(word, at);
            c->quantity = (claim_quantity)name_index(word, quantities);
        } else if (c->relation < CLAIM_BELOW && (word = cut_clause(rest, " by"))) {
            if (!read_number(c, word, at))
                return false;
        } else {
            return true;
        }
    }
}

static char *single_spaced(const char *text)
{
    buffer spaced = {0};
    for (const char *c = text; *c; c++)
        if (!strchr(" \t", *c) || !strchr(" \t", c[1]))
            buffer_add_bytes(&spaced, *c == '\t' ? " " : c, 1);
    return buffer_take(&spaced);
}

bool claim_parse(claim *c, const char *text, location at)
{
    *c = (claim){.subject = single_spaced(text)};
    char *verb = NULL;
    for (int k = 0; relations[k] && !verb; k++) {
        verb = strcasestr(c->subject, relations[k]);
        c->relation = (claim_relation)k;
    }
    if (!verb)
        return REFUSE_AT(at, "a claim reads 'A beats B', 'A matches B', 'A below 1e-10' or "
                             "'A above 100', and may go on with 'by 10', 'in bound' or 'from 50'");
    char *rest = verb + strlen(relations[c->relation]);
    *verb = '\0';
    c->log10_number = c->relation == CLAIM_MATCHES ? log10(2) : 0;
    if (!read_clauses(c, rest, at))
        return false;
    if (c->relation >= CLAIM_BELOW)
        return read_number(c, rest, at);
    c->object = rest;
    return true;
}

void claim_clear(claim *c)
{
    free(c->subject);
}
