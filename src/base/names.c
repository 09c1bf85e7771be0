#include "base/names.h"

#include <limits.h>
#include <string.h>

enum { COMPARED_LENGTH = 32 };

static int lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool name_equals(const char *a, const char *b)
{
    for (; *a && lower_case(*a) == lower_case(*b); a++)
        b++;
    return *a == *b;
}

long name_index(const char *name, const char *const *list)
{
    for (long k = 0; list[k]; k++)
        if (name_equals(name, list[k]))
            return k;
    return -1;
}

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

/* Edit distance, in which a swap of neighbours is the cheapest slip and a wrong letter the dearest.
 */
static int edit_distance(const char *a, const char *b)
{
    const int rows = (int)strnlen(a, COMPARED_LENGTH), columns = (int)strnlen(b, COMPARED_LENGTH);
    int cost[COMPARED_LENGTH + 1][COMPARED_LENGTH + 1] = {{0}};
    for (int i = 0; i <= rows; i++)
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            const int change = lower_case(a[i - 1]) == lower_case(b[j - 1]) ? 0 : 3;
            cost[i][j] =
                smaller(cost[i - 1][j - 1] + change, smaller(cost[i - 1][j], cost[i][j - 1]) + 2);
            if (i > 1 && j > 1 && lower_case(a[i - 1]) == lower_case(b[j - 2]) &&
                lower_case(a[i - 2]) == lower_case(b[j - 1]))
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

void suggestion_offer(suggestion *best, const char *candidate)
{
    size_t shared = 0;
    while (candidate[shared] && lower_case(candidate[shared]) == lower_case(best->typed[shared]))
        shared++;
    const bool is_abbreviation = shared > 0 && !is_letter(best->typed[shared]);
    const int distance =
        smaller(edit_distance(best->typed, candidate), is_abbreviation ? 2 : INT_MAX);
    if (!best->nearest || distance < best->distance) {
        best->nearest = candidate;
        best->distance = distance;
    }
}

const char *name_nearest(const char *name, const char *const *list)
{
    suggestion best = {.typed = name};
    for (long k = 0; list[k]; k++)
        suggestion_offer(&best, list[k]);
    return best.nearest;
}
