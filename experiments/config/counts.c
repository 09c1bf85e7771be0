/* Parses lists and ranges of N, and continues a pattern up to its last value. */
#include "config/counts.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/names.h"

typedef struct {
    const ini_entry *entry;
    const char *at;
    bool chosen[MAX_N + 1];
    long last, before_last; /* 0 until there are any */
    long listed;            /* the values written since the last range; 0 just after one */
    bool has_ratio;         /* whether those values, or that range, have a constant ratio */
} count_reader;

static location here(const count_reader *r)
{
    return location_moved(r->entry->at, r->at - r->entry->value);
}

static bool take(count_reader *r, const char *word)
{
    r->at += strspn(r->at, " \t");
    const bool found = strncmp(r->at, word, strlen(word)) == 0;
    r->at += found ? strlen(word) : 0;
    return found;
}

static bool take_ellipsis(count_reader *r)
{
    return take(r, "...") || take(r, "\u2026");
}

static bool take_number(count_reader *r, long *value)
{
    take(r, "");
    char *end;
    *value = strtol(r->at, &end, 10);
    const bool is_fraction = end[0] == '.' && end[1] != '.';
    if (!is_digit(*r->at) || is_fraction || is_letter(*end))
        return REFUSE_AT(here(r), "N takes whole numbers, as in 10:10:100, 10..100 or 10, 20, 50");
    if (*value < 1 || *value > MAX_N)
        return REFUSE_AT(here(r), "N and its step must be from 1 to the limit of %d", MAX_N);
    if (r->at[0] == '0' && r->at > r->entry->value && r->at[-1] == ',')
        return REFUSE_AT(here(r), "a comma separates values; write numbers without one");
    r->at = end;
    return true;
}

static void choose(count_reader *r, long N)
{
    r->chosen[N] = true;
    r->before_last = r->last;
    r->last = N;
}

/* The end of a range counts as a start for what follows: 10, 20, ..., 100, 200, ..., 1000. */
static void choose_listed(count_reader *r, long N)
{
    r->listed += r->listed == 0 && r->last > 0 ? 2 : 1;
    r->has_ratio = r->listed <= 2 || (r->has_ratio && N * r->before_last == r->last * r->last);
    choose(r, N);
}

static bool choose_range(count_reader *r, location at, long first, long step, long last)
{
    if (first > last)
        return REFUSE_AT(at, "the range is empty: it runs from %ld to %ld; write first:step:last",
                         first, last);
    for (long N = first; N <= last; N += step)
        choose(r, N);
    r->listed = 0;
    r->has_ratio = false;
    return true;
}

static bool continue_ratio(count_reader *r, location at, long last)
{
    while (r->last * r->last < last * r->before_last) {
        if (r->last * r->last % r->before_last != 0)
            return REFUSE_AT(at, "this ratio leads from %ld to a fraction; write the values out",
                             r->last);
        choose(r, r->last * r->last / r->before_last);
    }
    r->listed = 0;
    return true;
}

/* Two values are read as a step, though 10, 100, ..., 1000 may mean a ratio. */
static void note_rival_ratio(const count_reader *r, location at, long last)
{
    if (r->listed != 2 || r->last % r->before_last != 0)
        return;
    const long ratio = r->last / r->before_last;
    long N = r->last * ratio;
    while (N < last)
        N *= ratio;
    if (N == last)
        note_at(at, "'...' goes on in steps of %ld; for a ratio of %ld, write three values first",
                r->last - r->before_last, ratio);
}

static bool read_continuation(count_reader *r, location at)
{
    take(r, ",");
    if (r->before_last == 0 || r->before_last >= r->last)
        return REFUSE_AT(at, "'...' needs two rising values before it, as in 10, 20, ..., 100");
    long last;
    if (!take_number(r, &last))
        return false;
    if (last < r->last)
        return REFUSE_AT(at, "the range is empty: it runs from %ld to %ld", r->last, last);
    note_rival_ratio(r, at, last);
    if (!(r->has_ratio && r->listed != 2
              ? continue_ratio(r, at, last)
              : choose_range(r, at, r->last, r->last - r->before_last, last)))
        return false;
    if (last > r->last)
        choose(r, last);
    return true;
}

static bool read_item(count_reader *r)
{
    const location at = here(r);
    long first, step = 1, last;
    if (take_ellipsis(r))
        return read_continuation(r, at);
    if (!take_number(r, &first))
        return false;
    const bool has_colon = take(r, ":");
    if (!has_colon && (strncmp(r->at, "...", 3) == 0 || !take(r, ".."))) {
        choose_listed(r, first);
        return true;
    }
    if (!take_number(r, &last))
        return false;
    if (has_colon && take(r, ":")) {
        step = last;
        if (!take_number(r, &last))
            return false;
        /* 10:100:10 is first:last:step to a Python user, and would give N = 10 alone. */
        if (step > last)
            return REFUSE_AT(at,
                             "the step comes second, as in first:step:last; did you mean "
                             "%ld:%ld:%ld?",
                             first, last, step);
    }
    return choose_range(r, at, first, step, last);
}

bool counts_read(long **values, long *count, const ini_entry *entry)
{
    count_reader r = {.entry = entry, .at = entry->value};
    if (entry->glued_comment && is_digit(*entry->glued_comment))
        return REFUSE_AT(entry->at, "';' starts a comment; separate the values with commas");
    const char *closing = take(&r, "[") ? "]" : take(&r, "{") ? "}" : take(&r, "(") ? ")" : NULL;
    bool closed = false;
    do {
        if (!read_item(&r))
            return false;
        take(&r, ",");
        closed = closing && take(&r, closing);
        take(&r, "");
    } while (*r.at && !closed);
    if (*r.at || (closing && !closed))
        return REFUSE_AT(here(&r), "the list must end with its closing bracket");
    for (long N = 1; N <= MAX_N; N++)
        if (r.chosen[N]) {
            *values = extend(*values, *count, sizeof **values);
            (*values)[(*count)++] = N;
        }
    return true;
}
