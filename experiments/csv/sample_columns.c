/* Names the columns of a sample file where only one reading fits. */
#include "csv/sample_columns.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/scalar.h"
#include "csv/mapping.h"
#include "text/number.h"

/* What `hardy nodes` writes, and what pandas calls an index. */
static const char *const never_values[] = {"k",         "x",          "t", "t_minus_a",
                                           "b_minus_t", "Unnamed: 0", NULL};

/* Of the nodes' whole span. Programs that print few digits still print five. */
static const double node_tolerance = 1e-4;

static void rename_column(csv_row *header, long column, const char *name)
{
    free(header->cells[column].text);
    header->cells[column].text = text_format("%s", name);
}

static location at_header(const csv_table *table)
{
    return (location){&table->file, table->header.line ? table->header.line : table->rows[0].line,
                      -1};
}

/* R and pandas put row names first, under an empty heading. */
static long first_named_column(const csv_row *header)
{
    return header->count > 2 && !header->cells[0].text[0] && header->cells[1].text[0];
}

static bool name_the_value(csv_row *header, const csv_table *table)
{
    long found = -1;
    for (long k = 0; k < header->count; k++) {
        const char *name = header->cells[k].text;
        if (!*name || name_index(name, never_values) >= 0)
            continue;
        if (found >= 0)
            return REFUSE_AT(at_header(table),
                             "both '%.40s' and '%.40s' could hold the samples; name one column "
                             "'value', or each in turn if they are the parts of a complex f",
                             header->cells[found].text, name);
        found = k;
    }
    if (found < 0)
        return REFUSE_AT(at_header(table), "there are nodes but no samples; add a column 'value'");
    note_at(at_header(table), "the column '%.40s' is taken as the value",
            header->cells[found].text);
    rename_column(header, found, "value");
    return true;
}

static double number_at(const csv_table *table, long row, long column)
{
    return number_read_double(csv_cell_text(table, row, column));
}

static bool is_monotonic(const csv_table *table, long column)
{
    bool rises = true, falls = true;
    for (long row = 1; row < table->count; row++) {
        const double step = number_at(table, row, column) - number_at(table, row - 1, column);
        rises &= !(step < 0);
        falls &= !(step > 0);
    }
    return rises || falls;
}

/* As t if `map` is given, and as x if it is NULL. */
static bool are_the_nodes(const double *sorted, const hardy_design *design, const hardy_space *map)
{
    const size_t count = hardy_design_points(design);
    const double *nodes = hardy_design_nodes(design);
    bool equal = count > 1;
    for (size_t k = 0; k < count && equal; k++) {
        const double node = map ? space_t_in_double(map, nodes[k]) : nodes[k];
        const double scale = fmin(sorted[count - 1] - sorted[0], 1 + fabs(node));
        equal = fabs(sorted[k] - node) <= node_tolerance * scale;
    }
    return equal;
}

/* Two numbers outside the interval may be its rounded ends, and a few may be slips; but not a
 * quarter of them. */
static bool lie_outside(const double *sorted, long count, const hardy_space *space)
{
    mpfr_t t, x;
    mpfr_inits2(64, t, x, NULL);
    long outside = 0;
    for (long k = 0; k < count; k++) {
        mpfr_set_d(t, sorted[k], MPFR_RNDN);
        if (k == 0 || sorted[k] > sorted[k - 1])
            outside += hardy_space_x_of_t(space, x, t, NULL) != HARDY_OK;
    }
    mpfr_clears(t, x, NULL);
    return outside > 2 && 4 * outside >= count;
}

static const char *variable_of_sorted(const double *sorted, long count, const hardy_space *space)
{
    if (lie_outside(sorted, count, space))
        return "x";
    hardy_design *design;
    if (hardy_design_new(&design, space, NULL, (size_t)count, NULL) != HARDY_OK)
        return NULL;
    const bool is_x = are_the_nodes(sorted, design, NULL),
               is_t = are_the_nodes(sorted, design, space);
    hardy_design_free(design);
    return is_x == is_t ? NULL : is_x ? "x" : "t";
}

/* "x" or "t", if just one of them can hold the column, or makes it the optimal nodes; or NULL. */
static const char *variable_of(const csv_table *table, long column, const hardy_space *space)
{
    double *numbers = allocate(table->count, sizeof *numbers);
    bool are_numbers = true;
    for (long row = 0; row < table->count; row++) {
        numbers[row] = number_at(table, row, column);
        are_numbers &= !isnan(numbers[row]);
    }
    const char *variable = "x"; /* either will do, since a bad number is refused later */
    if (are_numbers) {
        doubles_sort(numbers, table->count);
        variable = variable_of_sorted(numbers, table->count, space);
    }
    free(numbers);
    return variable;
}

static bool starts_as_pandas_does(const csv_table *table)
{
    return table->header.line == 0 && strcmp(csv_cell_text(table, 0, 0), "0") == 0 &&
           strcmp(csv_cell_text(table, 0, 1), "1") == 0;
}

static bool name_by_place(csv_row *header, const csv_table *table, const hardy_space *space)
{
    static const char advice[] =
        "start the file with a line that names the columns, as in 'x,value'";
    const location at = at_header(table);
    const long first = first_named_column(header);
    if (header->count - first != 2)
        return REFUSE_AT(at,
                         "without names there must be two columns, the node and the value, "
                         "not %ld; %s",
                         header->count - first, advice);
    if (name_index(header->cells[first].text, never_values) >= 0)
        return REFUSE_AT(at, "there is no column of nodes; keep the column x of 'hardy nodes'");
    if (starts_as_pandas_does(table))
        return REFUSE_AT(at, "this could be a sample, or the numbers of the columns; %s", advice);
    /* Nodes usually come in order. */
    if (name_equals(header->cells[first].text, "value") ||
        (!is_monotonic(table, first) && is_monotonic(table, first + 1)))
        return REFUSE_AT(at, "the nodes seem to be in the second column; %s", advice);
    const char *variable = !space                      ? "t"
                           : space_has_interval(space) ? variable_of(table, first, space)
                                                       : "x";
    if (!variable)
        return REFUSE_AT(at, "the first column could be t or x; %s or 't,value'", advice);
    note_at(at, "the two columns are taken as %s and the value", variable);
    rename_column(header, first, variable);
    rename_column(header, first + 1, "value");
    return true;
}

bool sample_columns_name(csv_row *header, const csv_table *table, const hardy_space *space)
{
    *header = table->header;
    header->cells = allocate(header->count, sizeof *header->cells);
    for (long k = 0; k < header->count; k++)
        header->cells[k] = (csv_cell){text_format("%s", table->header.cells[k].text),
                                      table->header.cells[k].column};
    if (csv_column(table, "x") < 0 && csv_column(table, "t") < 0)
        return name_by_place(header, table, space);
    return csv_column(table, "value") >= 0 || name_the_value(header, table);
}
