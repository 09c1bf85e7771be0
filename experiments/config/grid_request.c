/* Reads the section [grid], and gives its points. */
#include "config/grid_request.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/names.h"
#include "base/scalar.h"
#include "config/values.h"
#include "text/number.h"

/* So that t may lie as near to any end as the least double does to 0. */
enum { POINT_BITS = 1200 };

static bool read_end(double *end, const ini_entry *entry, const hardy_space *space)
{
    if (!entry || name_equals(entry->value, "auto"))
        return true;
    arb_t value;
    arb_init(value);
    const bool valid = entry_read_constant(value, entry, space);
    *end = ball_to_double(value);
    arb_clear(value);
    return valid &&
           (fabs(*end) < 1e100 || REFUSE_AT(entry->at, "the grid must end within 1e100 of 0"));
}

static bool read_indices(long range[2], const ini_entry *entry)
{
    const char *dots = strstr(entry->value, "..");
    char *first = text_trimmed(entry->value, dots ? (size_t)(dots - entry->value) : 0);
    char *last = text_trimmed(dots ? dots + 2 : "", dots ? strlen(dots + 2) : 0);
    const bool valid =
        number_read_integer(&range[0], first, -MAX_GRID_POINTS, MAX_GRID_POINTS) &&
        number_read_integer(&range[1], last, range[0], range[0] + MAX_GRID_POINTS - 1);
    free(first);
    free(last);
    return valid ||
           REFUSE_AT(entry->at, "k runs upward over at most %d whole numbers, as in 'k = -100..0'",
                     MAX_GRID_POINTS);
}

static bool point_of(double *x, const expression *e, long k, const ini_entry *entry,
                     const interval_map *range)
{
    const bool is_t = name_equals(entry->key, "t");
    MPFR_DECL_INIT(t, POINT_BITS);
    MPFR_DECL_INIT(point, DBL_MANT_DIG);
    mpfr_set_si(point, k, MPFR_RNDN);
    hardy_error error;
    if (map_evaluate(is_t ? t : point, e, point, true, NULL) != HARDY_OK)
        return REFUSE_AT(entry->at, "this formula has no value at k = %ld", k);
    if (is_t && map_x_of_t(point, range, t, &error) != HARDY_OK)
        return REFUSE_AT(entry->at, "at k = %ld, %s", k, error.message);
    *x = mpfr_get_d(point, MPFR_RNDN);
    return fabs(*x) < 1e100 || (is_t && mpfr_inf_p(point)) ||
           REFUSE_AT(entry->at, "at k = %ld, x is not within 1e100 of 0", k);
}

static bool read_formula(grid_request *grid, const ini_entry *formula, const ini_entry *indices,
                         const hardy_space *space)
{
    if (!formula || !indices)
        return REFUSE_AT((formula ? formula : indices)->key_at,
                         "a grid by a formula needs two keys, as in 'x = k/10' and 'k = -50..50'");
    if (name_equals(formula->key, "t") && !space->range.t)
        return REFUSE_AT(formula->key_at, "there is no t without an interval; give the grid in x");
    long range[2];
    expression *e;
    if (!read_indices(range, indices) || !entry_read_expression(&e, formula, space, "k"))
        return false;
    grid->listed = allocate(range[1] - range[0] + 1, sizeof *grid->listed);
    bool valid = true;
    for (long k = range[0]; k <= range[1] && valid; k++)
        valid = point_of(&grid->listed[grid->points++], e, k, formula, &space->range);
    expression_free(e);
    grid_finish_list(grid);
    return valid && (grid->points > 0 ||
                     REFUSE_AT(formula->at, "the grid has no point inside the interval"));
}

/* A grid is given in one of four ways, and only a formula has a second key, k. */
static bool has_one_form(const ini *document)
{
    static const char *const forms[] = {"file", "t", "x"};
    for (long k = 0; k < document->count; k++) {
        const ini_entry *entry = &document->entries[k];
        for (long i = 0; i < COUNT_OF(forms) && entry->key && name_equals(entry->section, "grid");
             i++)
            if (ini_find(document, "grid", forms[i]) && !name_equals(entry->key, forms[i]) &&
                !(i > 0 && name_equals(entry->key, "k")))
                return REFUSE_AT(entry->at, "the grid has a %s, so it cannot have '%s' too",
                                 i > 0 ? "formula" : "file", entry->key);
    }
    return true;
}

bool grid_request_read(grid_request *grid, const ini *document, const hardy_space *space)
{
    *grid = (grid_request){.ends = {NAN, NAN}};
    if (!has_one_form(document))
        return false;
    const ini_entry *t = ini_find(document, "grid", "t"), *x = ini_find(document, "grid", "x");
    const ini_entry *k = ini_find(document, "grid", "k"), *to = ini_find(document, "grid", "to");
    if (t || x || k)
        return read_formula(grid, t ? t : x, k, space);
    if (!read_end(&grid->ends[0], ini_find(document, "grid", "from"), space) ||
        !read_end(&grid->ends[1], to, space))
        return false;
    if (to && grid->ends[0] >= grid->ends[1])
        return REFUSE_AT(to->at, "'to' must be greater than 'from'");
    for (int side = 0; side < 2 && shape_has_set(&space->shape); side++)
        grid->ends[side] = isnan(grid->ends[side]) ? space->shape.set[side] : grid->ends[side];
    return entry_read_count(&grid->points, ini_find(document, "grid", "points"), 2,
                            MAX_GRID_POINTS);
}

void grid_finish_list(grid_request *grid)
{
    const long count = grid->points;
    grid->points = 0;
    for (long k = 0; k < count; k++)
        if (isfinite(grid->listed[k]))
            grid->listed[grid->points++] = grid->listed[k];
    doubles_sort(grid->listed, grid->points);
    for (int side = 0; side < 2 && grid->points > 0; side++)
        grid->ends[side] = grid->listed[side ? grid->points - 1 : 0];
    grid->is_chosen = true;
}

bool grid_is_fixed(const grid_request *request)
{
    return request->points > 0 && !isnan(request->ends[0]) && !isnan(request->ends[1]);
}

bool grid_contains(const grid_request *request, double x)
{
    return isfinite(x) && !(x < request->ends[0]) && !(x > request->ends[1]);
}

double grid_uniform_point(const double ends[2], long count, long k)
{
    if (k == 0 || k == count - 1)
        return ends[k > 0];
    return (ends[0] * (double)(count - 1 - k) + ends[1] * (double)k) / (double)(count - 1);
}

double grid_point(const grid_request *request, const double ends[2], long k)
{
    return request->listed ? request->listed[k] : grid_uniform_point(ends, request->points, k);
}

grid_request grid_carry(const grid_request *grid, const interval_map *to, const interval_map *from)
{
    grid_request own = *grid;
    for (int side = 0; side < 2; side++) {
        const double end = map_carry_point(to, from, grid->ends[side]);
        own.ends[side] = isfinite(end) ? end : NAN;
    }
    if (!grid_is_fixed(grid))
        return own;
    own.listed = allocate(grid->points, sizeof *own.listed);
    for (long k = 0; k < grid->points; k++)
        own.listed[k] = map_carry_point(to, from, grid_point(grid, grid->ends, k));
    grid_finish_list(&own);
    own.is_chosen = grid->is_chosen;
    return own;
}
