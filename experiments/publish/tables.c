#include "publish/tables.h"

#include <math.h>
#include <stdlib.h>

#include "publish/verdict.h"

static void add_heading(markup_table *table, cell_kind kind, const char *const *names)
{
    for (; *names; names++)
        markup_cell(table, kind, "%s", *names);
    markup_end_row(table);
}

static void add_number(markup_table *table, double value, int decimals, const char *mark)
{
    if (isnan(value))
        markup_cell(table, CELL_NUMBER, "%s", mark);
    else
        markup_cell(table, CELL_NUMBER, "%.*f%s", decimals, value, mark);
}

void setup_table_add(markup_table *table, const results *r)
{
    if (table->rows == 0)
        add_heading(table, CELL_TEXT,
                    (const char *const[]){"Case", "f", "w", "d", "Decay", "Formulas", NULL});
    markup_cell(table, CELL_TEXT, "%s", results_setting(r, "report", "row", r->name));
    markup_cell(table, CELL_CODE, "%s", results_setting(r, "function", "f", "w"));
    markup_cell(table, CELL_CODE, "%s", results_setting(r, "space", "weight", ""));
    markup_cell(table, CELL_CODE, "%s", results_setting(r, "space", "d", ""));
    markup_cell(table, CELL_TEXT, "%s", results_setting(r, "report", "decay", ""));
    buffer methods = {0};
    for (long k = 0; k < r->label_count; k++)
        buffer_printf(&methods, "%s%s", k ? ", " : "", r->labels[k]);
    markup_cell(table, CELL_TEXT, "%s", methods.data);
    free(methods.data);
    markup_end_row(table);
}

static const char *fill_setup(markup_table *table, const results *r)
{
    setup_table_add(table, r);
    return "The function, its weight and the formulas compared.";
}

/* A column for each method that has the quantity. Returns whether any cell is marked as noise. */
static bool fill_by_method(markup_table *table, const results *r, const char *column,
                           bool marks_noise)
{
    const csv_table *errors = &r->tables[RESULT_ERRORS];
    bool *shown = allocate(r->label_count, sizeof *shown), has_noise = false;
    markup_cell(table, CELL_NUMBER, "N");
    for (long k = 0; k < r->label_count; k++) {
        shown[k] =
            marks_noise || !isnan(results_number(r, RESULT_ERRORS, r->labels[k], r->N[0], column));
        if (shown[k])
            markup_cell(table, CELL_NUMBER, "%s", r->labels[k]);
    }
    const long rows = table->cells > 1 ? r->N_count : 0;
    markup_end_row(table);
    for (long i = 0; i < rows; i++) {
        markup_cell(table, CELL_NUMBER, "%g", r->N[i]);
        for (long k = 0; k < r->label_count; k++) {
            const long row = shown[k] ? table_find(errors, r->labels[k], r->N[i]) : -1;
            const bool is_noise = marks_noise && row_is_rounding_limited(errors, row);
            if (shown[k])
                add_number(table, row < 0 ? NAN : csv_number(errors, row, column), 3,
                           is_noise ? "\u2020" : "");
            has_noise |= is_noise;
        }
        markup_end_row(table);
    }
    free(shown);
    return has_noise;
}

static const char *fill_errors(markup_table *table, const results *r)
{
    return fill_by_method(table, r, "log10_error", true)
               ? "log10 of the largest measured error; \u2020 marks rounding noise."
               : "log10 of the largest measured error.";
}

static const char *fill_bounds(markup_table *table, const results *r)
{
    fill_by_method(table, r, "log10_bound", false);
    return "log10 of the worst-case bound, sup |wB|.";
}

static const char *fill_parameters(markup_table *table, const results *r)
{
    const csv_table *parameters = &r->tables[RESULT_PARAMETERS];
    const bool has_optimum = r->tables[RESULT_OPTIMUM].count > 0;
    add_heading(
        table, CELL_NUMBER,
        (const char *const[]){"N", "\u03b1", "K", has_optimum ? "\u2212log E" : NULL, NULL});
    for (long row = 0; row < parameters->count; row++) {
        const double N = csv_number(parameters, row, "N");
        add_number(table, N, 0, "");
        markup_cell(table, CELL_NUMBER, "%#.8g", csv_number(parameters, row, "alpha"));
        add_number(table, csv_number(parameters, row, "K"), 6, "");
        if (has_optimum)
            add_number(table, -M_LN10 * results_number(r, RESULT_OPTIMUM, NULL, N, "log10_upper"),
                       6, "");
        markup_end_row(table);
    }
    return has_optimum ? "The paper's \u03b1 and K, and the least worst error E with 2N+1 points."
                       : "The paper's \u03b1 and K.";
}

/* The bounds are copied as text, since rounding them again could turn them inward. */
static const char *fill_optimum(markup_table *table, const results *r)
{
    static const char *const columns[] = {"N", "points", "log10_lower", "log10_upper"};
    const csv_table *optimum = &r->tables[RESULT_OPTIMUM];
    add_heading(table, CELL_NUMBER, (const char *const[]){"N", "Points", "Lower", "Upper", NULL});
    for (long row = 0; row < optimum->count; row++) {
        for (long k = 0; k < COUNT_OF(columns); k++)
            markup_cell(table, CELL_NUMBER, "%s",
                        csv_cell_text(optimum, row, csv_column(optimum, columns[k])));
        markup_end_row(table);
    }
    return "Certified bounds on log10 of the least worst error of any formula.";
}

static const char *fill_claims(markup_table *table, const results *r)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    add_heading(table, CELL_TEXT,
                (const char *const[]){"Claim", "Test", "Verdict", "Measured", NULL});
    for (long row = -1; (row = results_next_setting(r, "claims", row)) >= 0;) {
        buffer evidence = {0};
        markup_cell(table, CELL_TEXT, "%s", csv_text(settings, row, "key"));
        markup_cell(table, CELL_CODE, "%s", csv_text(settings, row, "value"));
        markup_cell(table, CELL_TEXT, "%s", verdict_word(verdict_of(&evidence, r, row)));
        markup_cell(table, CELL_TEXT, "%s", evidence.data);
        markup_end_row(table);
        free(evidence.data);
    }
    return "Claims, each judged at every N.";
}

static const struct {
    const char *name;
    const char *(*fill)(markup_table *table, const results *r); /* returns the caption */
} tables[] = {{"setup", fill_setup},           {"errors", fill_errors},   {"bounds", fill_bounds},
              {"parameters", fill_parameters}, {"optimum", fill_optimum}, {"claims", fill_claims}};

static void write_table(file_set *files, const results *r, long k)
{
    markup_table table = {0};
    const char *caption = tables[k].fill(&table, r);
    markup_finish(&table, files, tables[k].name, caption);
}

void tables_write(file_set *files, const results *r)
{
    for (long k = 0; k < COUNT_OF(tables); k++)
        write_table(files, r, k);
}

bool tables_add_markdown(buffer *out, const results *r, const char *file_name)
{
    file_set files = {0};
    for (long k = 0; k < COUNT_OF(tables); k++)
        if (file_is_named(file_name, tables[k].name, ".md"))
            write_table(&files, r, k);
    const buffer *table = file_set_write(&files, file_name);
    const bool exists = table->length > 0;
    if (exists)
        buffer_printf(out, "%s\n", table->data);
    file_set_clear(&files);
    return exists;
}

void tables_claim(file_set *files)
{
    for (long k = 0; k < COUNT_OF(tables); k++) {
        file_set_claim_derived(files, tables[k].name, "md");
        file_set_claim_derived(files, tables[k].name, "tex");
    }
}
