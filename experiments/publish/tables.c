/* Fills and writes the tables of an experiment. */
#include "publish/tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "publish/error_table.h"
#include "publish/latex_table.h"
#include "publish/markdown.h"
#include "publish/verdict.h"

/* With the values of its parameters, whose names its formulas may use. */
static void add_case_cell(table *t, const results *r)
{
    static const char *const variables[] = {"x", "t", "w", "d", "a", "b"};
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    for (long k = 0; k < COUNT_OF(variables); k++)
        table_add_name(t, variables[k]);
    buffer text = {0};
    buffer_add(&text, results_setting(r, "report", "row", r->name));
    for (long row = -1; (row = results_next_setting(r, "parameters", row)) >= 0;) {
        const char *name = csv_text(settings, row, "key");
        table_add_name(t, name);
        if (!name_equals(name, "d"))
            buffer_printf(&text, "; %s = %s", name, csv_text(settings, row, "value"));
    }
    if (results_setting(r, "space", "set", NULL))
        buffer_printf(&text, "; x in [%s]", results_setting(r, "space", "set", ""));
    buffer_add(&text, results_integrate(r) ? "; integral" : "");
    table_add(t, CELL_TEXT, "%s", text.data);
    free(text.data);
}

static const char *space_part(const results *r, const char *label, const char *key)
{
    const char *own = results_own(r, label, key);
    return own ? own : results_setting(r, "parameters", key, results_setting(r, "space", key, ""));
}

static void add_interval_cells(table *t, const results *r, const char *label)
{
    const char *interval = results_setting(r, "space", "interval", NULL);
    const char *map = space_part(r, label, "map");
    table_add(t, CELL_TEXT, interval && !strchr("([", *interval) ? "(%s)" : "%s",
              interval ? interval : "");
    table_add(t, CELL_FORMULA, "%s", results_setting(r, "formulas", map, map));
}

/* For the methods that have the space of `label`. */
static void add_setup_row(table *t, const results *r, const char *label, bool has_interval)
{
    const bool is_first = !*label;
    if (is_first)
        add_case_cell(t, r);
    else
        table_add(t, CELL_TEXT, "%s", "");
    table_add(t, is_first ? CELL_FORMULA : CELL_TEXT, "%s",
              is_first ? results_setting(r, "function", "f", "w") : "the same");
    const bool is_carried = results_own(r, label, "map") && !results_own(r, label, "weight");
    table_add(t, is_carried ? CELL_TEXT : CELL_FORMULA, "%s",
              is_carried ? "the same" : space_part(r, label, "weight"));
    table_add(t, CELL_FORMULA, "%s", space_part(r, label, "d"));
    if (has_interval)
        add_interval_cells(t, r, label);
    table_add(t, CELL_TEXT, "%s", is_first ? results_setting(r, "report", "decay", "") : "");
    buffer methods = {0};
    buffer_add(&methods, "");
    for (long k = 0; k < r->label_count; k++)
        if (results_share_space(r, r->labels[k], label))
            buffer_printf(&methods, "%s%s", methods.length ? ", " : "", r->labels[k]);
    table_add(t, CELL_TEXT, "%s", methods.data);
    free(methods.data);
    table_end_row(t);
}

/* A row for the config's space, and one for each other. */
static void add_setup_rows(table *t, const results *r, bool has_interval)
{
    static const char *const headings[][9] = {
        {"Case", "$f$", "$w$", "$d$", "Decay", "Formulas"},
        {"Case", "$f$", "$w$", "$d$", "Interval", "Map $t$($x$)", "Decay", "Formulas"}};
    if (t->rows == 0)
        table_add_heading(t, headings[has_interval]);
    add_setup_row(t, r, "", has_interval);
    for (long k = 0; k < r->label_count; k++) {
        bool is_new = !results_share_space(r, r->labels[k], "");
        for (long i = 0; i < k; i++)
            is_new &= !results_share_space(r, r->labels[k], r->labels[i]);
        if (is_new)
            add_setup_row(t, r, r->labels[k], has_interval);
    }
}

static const char *fill_setup(table *t, const results *r)
{
    const bool has_interval = results_setting(r, "space", "interval", NULL);
    add_setup_rows(t, r, has_interval);
    return has_interval ? "The function, its weight and the formulas compared, on the interval "
                          "($a$, $b$) of $t$ and in the strip |Im $x$| < $d$."
                        : "The function, its weight and the formulas compared.";
}

static const char *fill_parameters(table *t, const results *r)
{
    const csv_table *parameters = &r->tables[RESULT_PARAMETERS];
    const bool has_optimum = r->tables[RESULT_OPTIMUM].count > 0;
    table_add_heading(
        t, (const char *const[]){"$N$", "α", "$K$", has_optimum ? "−log $E$" : NULL, NULL});
    for (long row = 0; row < parameters->count; row++) {
        const double N = csv_number(parameters, row, "N");
        table_add_number(t, N, 0, "");
        table_add(t, CELL_NUMBER, "%#.8g", csv_number(parameters, row, "alpha"));
        table_add_number(t, csv_number(parameters, row, "K"), 6, "");
        if (has_optimum)
            table_add_number(t, -M_LN10 * results_number(r, RESULT_OPTIMUM, NULL, N, "log10_upper"),
                             6, "");
        table_end_row(t);
    }
    return has_optimum ? "The paper's α and $K$, and the least worst error $E$ with $2N+1$ points."
                       : "The paper's α and $K$.";
}

/* The bounds are copied as text, since rounding them again could turn them inward. */
static const char *fill_optimum(table *t, const results *r)
{
    static const char *const columns[] = {"N", "points", "log10_lower", "log10_upper", "proved_to"};
    const csv_table *optimum = &r->tables[RESULT_OPTIMUM];
    bool stops_short = false;
    for (long row = 0; row < optimum->count; row++)
        stops_short |= isfinite(csv_number(optimum, row, "proved_to"));
    table_add_heading(t, (const char *const[]){"$N$", "Points", "Lower", "Upper",
                                               stops_short ? "Proved to" : NULL, NULL});
    for (long row = 0; row < optimum->count; row++) {
        for (long k = 0; k < COUNT_OF(columns) - !stops_short; k++)
            table_add(t, CELL_NUMBER, "%s",
                      csv_cell_text(optimum, row, csv_column(optimum, columns[k])));
        table_end_row(t);
    }
    return "Certified bounds on log₁₀ of the least worst error of any formula.";
}

/* The ratio of the exponents shows whether a formula has the right rate, whatever its constant. */
static const char *fill_curves(table *t, const results *r)
{
    const bool has_optimum = r->tables[RESULT_OPTIMUM].count > 0;
    const char *const *names = r->labels + r->label_count;
    table_add(t, CELL_MARKED, "$N$");
    for (long k = 0; k < r->curve_count; k++) {
        table_add(t, CELL_TEXT, "%s", names[k]);
        if (has_optimum)
            table_add(t, CELL_MARKED, "Ratio");
    }
    table_end_row(t);
    for (long i = 0; i < r->N_count && r->curve_count > 0; i++) {
        const double optimum = results_number(r, RESULT_OPTIMUM, NULL, r->N[i], "log10_upper");
        table_add(t, CELL_NUMBER, "%g", r->N[i]);
        for (long k = 0; k < r->curve_count; k++) {
            const double value = results_curve(r, names[k], r->N[i]);
            table_add_number(t, value, 3, "");
            if (has_optimum)
                table_add_number(t, value < 0 ? optimum / value : NAN, 3, "");
        }
        table_end_row(t);
    }
    return has_optimum ? "log₁₀ of each curve, and the ratio of log₁₀ $E$ to it, for the least "
                         "worst error $E$."
                       : "log₁₀ of each curve.";
}

static const char *fill_claims(table *t, const results *r)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    table_add_heading(t, (const char *const[]){"Claim", "Test", "Verdict", "Measured", NULL});
    for (long row = -1; (row = results_next_setting(r, "claims", row)) >= 0;) {
        buffer evidence = {0};
        table_add(t, CELL_TEXT, "%s", csv_text(settings, row, "key"));
        table_add(t, CELL_CODE, "%s", csv_text(settings, row, "value"));
        const verdict v = verdict_of(&evidence, r, row);
        table_add(t, verdict_holds(v) ? CELL_TEXT : CELL_ALERT, "%s", verdict_word(v));
        table_add(t, CELL_TEXT, "%s", evidence.data);
        table_end_row(t);
        free(evidence.data);
    }
    return r->case_count ? "Claims, each judged in every case and at every $N$."
                         : "Claims, each judged at every $N$.";
}

static const struct {
    const char *name;
    const char *(*fill)(table *t, const results *r); /* returns the caption */
    bool is_of_sweep, is_of_case; /* whether a sweep has it as a whole, and for each case */
} tables[] = {{"setup", fill_setup, true, false},
              {"errors", error_table_fill, true, true},
              {"bounds", error_table_fill_bounds, false, true},
              {"slopes", error_table_fill_slopes, false, true},
              {"parameters", fill_parameters, false, true},
              {"optimum", fill_optimum, false, true},
              {"curves", fill_curves, false, true},
              {"sweep", error_table_fill_sweep, true, false},
              {"claims", fill_claims, true, false}};

static void fill(table *t, const results *r, long kind)
{
    if (r->case_name ? tables[kind].is_of_case : r->case_count == 0 || tables[kind].is_of_sweep)
        t->caption = tables[kind].fill(t, r);
}

/* Writes STEM.md and STEM.tex, or else removes them. */
static void write_table(file_set *files, const table *t, const char *stem, const char *subject,
                        const char *key)
{
    char *markdown_name = text_format("%s.md", stem), *latex_name = text_format("%s.tex", stem);
    file_set_claim(files, markdown_name);
    file_set_claim(files, latex_name);
    if (table_has_body(t)) {
        buffer *markdown = file_set_write(files, markdown_name);
        if (subject) {
            markdown_add_text(markdown, subject);
            buffer_add(markdown, ": ");
        }
        markdown_add_table(markdown, t);
        latex_add_table(file_set_write(files, latex_name), t, subject, key);
    }
    free(markdown_name);
    free(latex_name);
}

void tables_write(file_set *files, const results *r)
{
    const char *title = results_title(r);
    buffer subject = {0};
    if (*title && strcmp(title, r->name) != 0)
        buffer_printf(&subject, "%s (%s)", title, r->name);
    else
        buffer_add(&subject, r->name);
    if (r->case_name)
        buffer_printf(&subject, ", %s", r->case_name);
    for (long k = 0; k < COUNT_OF(tables); k++) {
        table t = {0};
        fill(&t, r, k);
        char *stem = results_file_name(r, tables[k].name),
             *key = text_format("%s:%s", r->name, stem);
        write_table(files, &t, stem, subject.data, key);
        free(stem);
        free(key);
        table_clear(&t);
    }
    free(subject.data);
    for (long k = 0; k < r->case_count; k++)
        tables_write(files, &r->cases[k]);
}

bool tables_make(table *t, const results *r, const char *file_name)
{
    *t = (table){0};
    for (long k = 0; k < COUNT_OF(tables); k++)
        if (file_is_named(file_name, tables[k].name, ".md"))
            fill(t, r, k);
    return table_has_body(t);
}

void tables_write_table_1(file_set *files, table *t, const results *experiments, long count)
{
    *t = (table){.caption = "Functions and weights, and the formulas compared on each."};
    bool has_interval = false;
    for (const results *r = experiments; r < experiments + count; r++)
        has_interval |= results_setting(r, "report", "row", NULL) &&
                        results_setting(r, "space", "interval", NULL);
    for (const results *r = experiments; r < experiments + count; r++)
        if (results_setting(r, "report", "row", NULL))
            add_setup_rows(t, r, has_interval);
    write_table(files, t, "table1", NULL, "table1");
}

void tables_claim(file_set *files)
{
    for (long k = 0; k < COUNT_OF(tables); k++) {
        file_set_claim_derived(files, tables[k].name, "md");
        file_set_claim_derived(files, tables[k].name, "tex");
    }
}
