/* Compares names, and suggests one by edit distance. */
#include "base/names.h"

#include <stdio.h>
#include <string.h>

enum { COMPARED_LENGTH = 32 };
enum { TWO_WRONG_LETTERS = 6 }; /* as edit_distance counts; more than this is another word */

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

int name_order(const char *a, const char *b)
{
    for (bool in_number = false;; a++, b++) {
        if (!in_number && is_digit(*a) && is_digit(*b)) {
            const size_t first = strspn(a, "0123456789"), second = strspn(b, "0123456789");
            if (first != second)
                return first < second ? -1 : 1;
        }
        if (*a != *b || !*a)
            return (unsigned char)*a - (unsigned char)*b;
        in_number = is_digit(*a);
    }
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

/* As "tol" for "tolerance", or "sinc2" for "sinc". */
static bool is_cut_or_numbered(const char *typed, const char *candidate)
{
    size_t shared = 0;
    while (candidate[shared] && lower_case(candidate[shared]) == lower_case(typed[shared]))
        shared++;
    return shared > 0 && (!typed[shared] || (!candidate[shared] && !is_letter(typed[shared])));
}

static void list_candidate(char list[HINT_SIZE], const char *candidate)
{
    static const char more[] = ", ...";
    const size_t used = strlen(list);
    if (strstr(list, more))
        return;
    const char *opening = used ? ", " : "choose from ";
    const bool fits = used + strlen(opening) + strlen(candidate) + sizeof more <= HINT_SIZE;
    snprintf(list + used, HINT_SIZE - used, "%s%s", fits ? opening : more, fits ? candidate : "");
}

void suggestion_offer(suggestion *best, const char *candidate)
{
    int distance = edit_distance(best->typed, candidate);
    if (is_cut_or_numbered(best->typed, candidate))
        distance = smaller(distance, 2);
    if (!best->nearest || distance < best->distance) {
        best->nearest = candidate;
        best->distance = distance;
    }
    list_candidate(best->hint, candidate);
}

void suggestion_offer_all(suggestion *best, const char *const *list)
{
    for (; *list; list++)
        suggestion_offer(best, *list);
}

/* Any short name is near any other, so the slips must be few for the length as well. */
bool suggestion_is_close(const suggestion *best)
{
    if (!best->nearest || best->distance > TWO_WRONG_LETTERS)
        return false;
    const size_t distance = (size_t)best->distance;
    return distance < strlen(best->typed) || distance < strlen(best->nearest) ||
           is_cut_or_numbered(best->typed, best->nearest);
}

const char *suggestion_hint(suggestion *best)
{
    if (suggestion_is_close(best))
        snprintf(best->hint, sizeof best->hint, "did you mean '%s'?", best->nearest);
    return best->hint;
}
