/* Reads the grid, the nodes and the stored errors that a config names. */
#include "csv/inputs.h"

#include <float.h>
#include <limits.h>
#include <stdlib.h>

#include "base/limits.h"
#include "config/rivals.h"
#include "csv/samples.h"
#include "text/number.h"

/* Where a file has both, x is exact, and t was computed from it. */
static bool open_points(point_list *points, config *c, const ini_entry *entry)
{
    if (!config_read_named(&points->table.file, c, entry, MOST_CSV_BYTES) ||
        !points_parse(points, c->space))
        return false;
    if (!points->is_t || csv_column(&points->table, "x") < 0)
        return true;
    points->is_t = false;
    points->column = csv_column(&points->table, "x");
    return csv_has_one_decimal_mark(&points->table, points->column);
}

/* Infinite at an end of the interval. */
static bool read_point(double *x, const point_list *points, long row, const hardy_space *space)
{
    mpfr_t value;
    mpfr_init2(value, DBL_MANT_DIG);
    hardy_error error;
    const bool valid = points_x(value, points, row, space, DBL_DECIMAL_DIG, &error) == HARDY_OK;
    *x = mpfr_get_d(value, MPFR_RNDN);
    const bool is_far = mpfr_number_p(value) && !(fabs(*x) < 1e100);
    mpfr_clear(value);
    const location at = csv_location(&points->table, row, points->column);
    if (!valid)
        return REFUSE_AT(at, "%s", error.message);
    return !is_far || REFUSE_AT(at, "this point's x must lie within 1e100 of 0");
}

static bool fill_grid(grid_request *grid, const point_list *points, const hardy_space *space)
{
    const location top = {&points->table.file, 1, -1};
    if (points->table.count > MAX_GRID_POINTS)
        return REFUSE_AT(top, "a grid may have at most %d points", MAX_GRID_POINTS);
    grid->listed = allocate(points->table.count, sizeof *grid->listed);
    for (long row = 0; row < points->table.count; row++)
        if (!read_point(&grid->listed[grid->points++], points, row, space))
            return false;
    grid_finish_list(grid);
    return grid->points > 0 || REFUSE_AT(top, "the grid has no point%s",
                                         points->table.count ? " with a finite x" : "s");
}

static bool read_grid(config *c)
{
    const ini_entry *entry = ini_find(&c->document, "grid", "file");
    point_list points = {0};
    const bool valid =
        !entry || (open_points(&points, c, entry) && fill_grid(&c->grid, &points, c->space));
    csv_clear(&points.table);
    return valid;
}

/* A nodes.csv may hold several methods or cases. Sets *chosen to the one whose rows to take: the
 * only one, or else `own`. */
static bool choose_rows(const char **chosen, const csv_table *table, const char *column,
                        const char *own, const char *advice)
{
    long other = 0;
    *chosen = table->count > 0 ? csv_text(table, 0, column) : "";
    for (long row = 0; row < table->count; row++) {
        const char *text = csv_text(table, row, column);
        if (own && name_equals(text, own)) {
            *chosen = text;
            return true;
        }
        other = other || name_equals(text, *chosen) ? other : row;
    }
    return !other ||
           REFUSE_AT(csv_location(table, other, csv_column(table, column)),
                     "the file has rows of more than one %s, '%.60s' and '%.60s'; keep one, or %s",
                     column, *chosen, csv_text(table, other, column), advice);
}

static bool is_chosen_row(const csv_table *table, long row, const char *label,
                          const char *case_name)
{
    return name_equals(csv_text(table, row, "method"), label) &&
           name_equals(csv_text(table, row, "case"), case_name);
}

static bool read_node(listed_node *node, const point_list *points, long row,
                      const hardy_space *space)
{
    const csv_table *table = &points->table;
    const long column = csv_column(table, "N");
    if (column >= 0 && !number_read_integer(&node->N, csv_text(table, row, "N"), 0, MAX_N))
        return REFUSE_AT(csv_location(table, row, column), "N must be a whole number up to %d",
                         MAX_N);
    return read_point(&node->x, points, row, space) &&
           (isfinite(node->x) ||
            REFUSE_AT(csv_location(table, row, points->column),
                      "a node must have a finite x, and so lie inside any interval"));
}

static bool fill_nodes(option_value *file, const point_list *points, const variant *v,
                       const config *c)
{
    const csv_table *table = &points->table;
    const char *label, *case_name;
    if (!choose_rows(&label, table, "method", v->label, "name the config's section after it") ||
        !choose_rows(&case_name, table, "case", c->named.case_name, "sweep over the same values"))
        return false;
    file->listed = allocate(table->count, sizeof *file->listed);
    for (long row = 0; row < table->count; row++)
        if (is_chosen_row(table, row, label, case_name) &&
            !read_node(&file->listed[file->listed_count++], points, row,
                       variant_space(v, c->space)))
            return false;
    for (long k = 0; k < file->listed_count && csv_column(table, "N") < 0; k++)
        file->listed[k].N = file->listed_count / 2;
    return true;
}

bool inputs_read_nodes(variant *v, config *c)
{
    const ini_entry *entry =
        v->descriptor->is_given ? ini_find(&c->document, v->label, "file") : NULL;
    point_list points = {0};
    const bool valid = !entry || (open_points(&points, c, entry) &&
                                  fill_nodes(&v->options[GIVEN_FILE], &points, v, c));
    csv_clear(&points.table);
    return valid;
}

static bool read_stored_row(listed_node *line, const csv_table *table, long row)
{
    const bool is_log = *csv_text(table, row, "log10_error") || csv_column(table, "error") < 0;
    const char *column = is_log ? "log10_error" : "error", *text = csv_text(table, row, column);
    const char *points = csv_text(table, row, "points");
    if (!number_read_integer(&line->N, csv_text(table, row, "N"), 0, LONG_MAX))
        return REFUSE_AT(csv_location(table, row, csv_column(table, "N")),
                         "N must be a whole number");
    if (*points && !number_read_integer(&line->points, points, 1, LONG_MAX))
        return REFUSE_AT(csv_location(table, row, csv_column(table, "points")),
                         "points must be a whole number, or empty");
    line->x = is_log ? number_read_double(text) : NAN;
    return (is_log ? isfinite(line->x) : number_read_log10(&line->x, text)) ||
           REFUSE_AT(csv_location(table, row, csv_column(table, column)), "%s must be a %s number",
                     column, is_log ? "finite" : "positive");
}

static bool fill_stored(option_value *file, const csv_table *table, const variant *v,
                        const config *c)
{
    const char *label, *case_name;
    if (!choose_rows(&label, table, "method", v->label, "name the config's section after it") ||
        !choose_rows(&case_name, table, "case", c->named.case_name, "sweep over the same values"))
        return false;
    file->listed = allocate(table->count, sizeof *file->listed);
    bool is_used = false;
    for (long row = 0; row < table->count; row++) {
        listed_node *line = &file->listed[file->listed_count];
        if (!is_chosen_row(table, row, label, case_name))
            continue;
        if (!read_stored_row(line, table, row))
            return false;
        for (const listed_node *earlier = file->listed; earlier < line; earlier++)
            if (earlier->N == line->N)
                return REFUSE_AT(csv_location(table, row, -1), "N = %ld is repeated", line->N);
        file->listed_count++;
        for (long k = 0; k < c->N_count; k++)
            is_used |= c->N[k] == line->N;
    }
    return is_used || REFUSE_AT(((location){&table->file, 1, -1}), "no row has an N of the config");
}

static bool read_stored(variant *v, config *c)
{
    static const char *const keys[] = {"N", NULL}, *const errors[] = {"log10_error", "error", NULL};
    static const csv_layout layout = {.all_of = keys,
                                      .one_of = errors,
                                      .advice = "names the columns N, and error or log10_error"};
    const ini_entry *entry =
        v->descriptor == &stored_method ? ini_find(&c->document, v->label, "file") : NULL;
    csv_table table = {0};
    bool valid = !entry || (config_read_named(&table.file, c, entry, MOST_CSV_BYTES) &&
                            csv_parse(&table, &layout));
    for (const char *const *name = errors; *name && entry && valid; name++)
        valid = csv_column(&table, *name) < 0 ||
                csv_has_one_decimal_mark(&table, csv_column(&table, *name));
    valid = valid && (!entry || fill_stored(&v->options[STORED_FILE], &table, v, c));
    csv_clear(&table);
    return valid;
}

bool inputs_read(config *c)
{
    bool valid = read_grid(c);
    for (long k = 0; k < c->variant_count && valid; k++)
        valid = inputs_read_nodes(&c->variants[k], c) && read_stored(&c->variants[k], c);
    return valid;
}
