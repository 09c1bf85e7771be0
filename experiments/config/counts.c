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

static bool choose(count_reader *r, location at, long first, long step, long last)
{
    if (first > last)
        return REFUSE_AT(at, "the range is empty: it runs from %ld to %ld; write first:step:last",
                         first, last);
    for (long N = first; N <= last; N += step) {
        r->chosen[N] = true;
        r->before_last = r->last;
        r->last = N;
    }
    return true;
}

static bool read_item(count_reader *r)
{
    const location at = here(r);
    long first, step = 1, last;
    if (take_ellipsis(r)) {
        take(r, ",");
        if (r->before_last == 0 || r->before_last >= r->last)
            return REFUSE_AT(at, "'...' needs two rising values before it, as in 10, 20, ..., 100");
        return take_number(r, &last) && choose(r, at, r->last, r->last - r->before_last, last) &&
               choose(r, at, last, 1, last);
    }
    if (!take_number(r, &first))
        return false;
    last = first;
    const bool has_colon = take(r, ":");
    if ((has_colon || (strncmp(r->at, "...", 3) != 0 && take(r, ".."))) && !take_number(r, &last))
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
    return choose(r, at, first, step, last);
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
