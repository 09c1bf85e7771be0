/* Reads every case of a config. */
#include "config/sweep.h"

#include <stdlib.h>

bool sweep_read(sweep *s, const char *path)
{
    /* Locations point into the first case, so it must never move. */
    *s = (sweep){allocate(MOST_CASES, sizeof *s->cases), 1};
    bool valid = config_read(s->cases, path);
    for (; valid && s->count < s->cases->named.case_count; s->count++)
        valid = config_read_case(&s->cases[s->count], s->cases, s->count);
    if (!valid)
        config_note_case(&s->cases[s->count - 1]);
    return valid;
}

void sweep_clear(sweep *s)
{
    while (s->count > 0)
        config_clear(&s->cases[--s->count]);
    free(s->cases);
}
