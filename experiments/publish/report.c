/* Writes the report: failures and findings first, then each experiment, and last every verdict. */
#include "publish/report.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "publish/figures.h"
#include "publish/freshness.h"
#include "publish/gnuplot.h"
#include "publish/html.h"
#include "publish/markdown.h"
#include "publish/report_claims.h"
#include "publish/tables.h"

static const char introduction[] =
    "Generated from the CSV files beside it. The bounds in optimum.csv are certified; every other "
    "number is measured.";
static const char notation[] =
    "\"The paper\" is arXiv:1511.04530 and \"the sequel\" arXiv:1801.04363. A formula on 2N+1 "
    "nodes interpolates f, whose decay the weight w describes in a strip of half-width d. "
    "B vanishes at the nodes, and sup |wB| is the worst error for a norm of 1. The paper's "
    "nodes have the density ν on [−α, α], and it estimates their error as exp(−K).";

typedef struct {
    page out;
    const char *parent;
    const results *experiments;
    long count;
    const table *table_1; /* NULL once it is shown */
    const char *gnuplot;
    long headings;
    bool warns; /* on standard error too, which only one dialect does */
} writer;

/* An item of the key `show`: "errors.png", or "errors.png as Figure 5". */
typedef struct {
    const results *r;
    char *file;
    const char *number; /* within `file`'s memory; NULL if there is none */
} exhibit;

static const char *section_of(const results *r)
{
    return results_setting(r, "report", "section", "Other experiments");
}

static int compare_experiments(const void *first, const void *second)
{
    const results *a = first, *b = second;
    int order = name_order(section_of(a), section_of(b));
    if (order == 0)
        order = name_order(results_setting(a, "report", "row", ""),
                           results_setting(b, "report", "row", ""));
    return order ? order : name_order(a->name, b->name);
}

static int compare_exhibits(const void *first, const void *second)
{
    const exhibit *a = first, *b = second;
    return name_order(a->number, b->number);
}

/* Appends the experiment's exhibits that have, or lack, a number. */
static void list_exhibits(exhibit **list, long *count, const results *r, bool numbered)
{
    const char *show = results_setting(
        r, "report", "show", r->case_count ? "sweep.png, sweep.md" : "errors.png, errors.md");
    for (size_t length; *show; show += length + (show[length] != '\0')) {
        length = strcspn(show, ",");
        char *file = text_trimmed(show, length), *as = strstr(file, " as ");
        if (!*file || (as != NULL) != numbered) {
            free(file);
            continue;
        }
        if (as)
            *as = '\0';
        *list = extend(*list, *count, sizeof **list);
        (*list)[(*count)++] = (exhibit){r, file, as ? as + 4 : NULL};
    }
}

/* As the report's own folder sees it. */
static const char *place_of(const writer *w, const results *r)
{
    return r->folder + strlen(w->parent) + 1;
}

static void add_heading(writer *w, int level, const char *text, const char *code)
{
    char anchor[ANCHOR_SIZE];
    snprintf(anchor, sizeof anchor, "part-%ld", ++w->headings);
    page_heading(&w->out, level, anchor, text, code);
}

/* Frees the warning, which may be NULL. */
static void add_warning(writer *w, const results *r, char *warning)
{
    if (warning && w->warns)
        fprintf(stderr, "%s: warning: %s\n", r->folder, warning);
    page_block(&w->out, BLOCK_WARNING, warning);
    free(warning);
}

static void add_claims(writer *w, const results *r)
{
    table t;
    if (tables_make(&t, r, "claims.md"))
        page_table(&w->out, &t);
    table_clear(&t);
}

/* To the files of the same stem, such as a figure's PDF and its numbers. */
static void add_other_forms(writer *w, const results *r, const char *file)
{
    static const char *const extensions[] = {"pdf", "tex", "csv"};
    long links = 0;
    for (long k = 0; k < COUNT_OF(extensions); k++) {
        char *shared = text_format("%.*s.%s", (int)strcspn(file, "."), file, extensions[k]);
        char *other = strcmp(extensions[k], "csv") == 0 ? text_format("%s", shared)
                                                        : results_file_name(r, shared);
        free(shared);
        const char *unrelated = figure_caption(file) ? "tex" : "pdf";
        if (strcmp(extensions[k], unrelated) != 0 && file_exists(r->folder, other)) {
            if (links++ == 0)
                page_open(&w->out, BLOCK_PARAGRAPH);
            page_text(&w->out, links > 1 ? ", " : "");
            page_link(&w->out, other, place_of(w, r), other);
        }
        free(other);
    }
    if (links > 0)
        page_close(&w->out, BLOCK_PARAGRAPH);
}

/* Of an experiment, or of one case. Returns whether there is such a figure or table. */
static bool add_file(writer *w, const results *r, const char *file)
{
    char *own = results_file_name(r, file);
    table t = {0};
    const char *caption = file_exists(r->folder, own) ? figure_caption(file) : NULL;
    const bool exists = caption || tables_make(&t, r, file);
    if (exists && r->case_name) {
        page_open(&w->out, BLOCK_PARAGRAPH);
        page_code(&w->out, r->case_name);
        page_close(&w->out, BLOCK_PARAGRAPH);
    }
    if (caption)
        page_figure(&w->out, caption, place_of(w, r), own);
    else if (exists)
        page_table(&w->out, &t);
    if (exists)
        add_other_forms(w, r, file);
    table_clear(&t);
    free(own);
    return exists;
}

static void add_exhibit(writer *w, const exhibit *shown)
{
    const results *r = shown->r;
    if (shown->number) {
        char *text = text_format("%s: %s", shown->number, results_title(r));
        char *weight = text_format("w = %s", results_setting(r, "space", "weight", "?"));
        add_heading(w, 3, text, weight);
        free(text);
        free(weight);
    }
    long number;
    const char *file = file_name_without_case(shown->file, &number);
    const bool is_of_whole = number == 0 && add_file(w, r, file);
    bool is_shown = is_of_whole;
    for (long k = 0; k < r->case_count && !is_of_whole; k++)
        if (number == 0 || number == k + 1)
            is_shown |= add_file(w, &r->cases[k], file);
    page_block(&w->out, BLOCK_PARAGRAPH, results_setting(r, "captions", shown->file, NULL));
    if (shown->number)
        report_add_verdicts_on(&w->out, r, file);
    if (!is_shown)
        add_warning(w, r,
                    text_format("%s: the report has no such figure or table to show", shown->file));
}

static void add_exhibits(writer *w, const results *experiments, long count, bool numbered)
{
    exhibit *list = NULL;
    long length = 0;
    for (long k = 0; k < count; k++)
        list_exhibits(&list, &length, &experiments[k], numbered);
    if (numbered && length > 0)
        qsort(list, (size_t)length, sizeof *list, compare_exhibits);
    for (long k = 0; k < length; k++) {
        add_exhibit(w, &list[k]);
        free(list[k].file);
    }
    free(list);
}

static void add_settings(writer *w, const results *r)
{
    static const char *const sections[] = {"parameters", "space",  "function", "experiment",
                                           "grid",       "curves", "options"};
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    page_open(&w->out, BLOCK_PARAGRAPH);
    for (long k = 0; k < COUNT_OF(sections); k++)
        for (long row = -1; (row = results_next_setting(r, sections[k], row)) >= 0;) {
            const char *key = csv_text(settings, row, "key");
            if (strcmp(key, "title") == 0 || strcmp(key, "methods") == 0)
                continue;
            char *text = text_format("%s%s %s", key, k + 1 < COUNT_OF(sections) ? " =" : ":",
                                     csv_text(settings, row, "value"));
            page_code(&w->out, text);
            page_text(&w->out, "; ");
            free(text);
        }
    page_link(&w->out, "all files", place_of(w, r), "");
    page_text(&w->out, ".");
    page_close(&w->out, BLOCK_PARAGRAPH);
}

/* A default method that failed is among the warnings. */
static void add_methods(writer *w, const results *r)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    buffer text = {0};
    for (long k = 0; k < r->label_count; k++)
        buffer_printf(&text, "%s%s", k ? ", " : "Methods: ", r->labels[k]);
    buffer_add(&text, results_setting(r, "experiment", "methods", NULL)
                          ? ". The config names no others."
                          : ". The config lists none, so it runs the default ones that apply, and "
                            "those with a section.");
    for (long row = -1; (row = results_next_setting(r, "omitted", row)) >= 0;)
        buffer_printf(&text, " Left out, %s: %s.", csv_text(settings, row, "key"),
                      csv_text(settings, row, "value"));
    page_block(&w->out, BLOCK_PARAGRAPH, text.data);
    free(text.data);
}

static void add_downloads(writer *w, const results *r)
{
    file_set files = {0};
    for (result_kind kind = RESULT_ERRORS; kind < RESULT_KINDS; kind++)
        file_set_claim(&files, result_file_name(kind));
    figures_claim(&files);
    page_open(&w->out, BLOCK_PARAGRAPH);
    for (long k = 0; k < files.count; k++) {
        const char *name = files.files[k]->name;
        if (figure_caption(name) || !file_exists(r->folder, name))
            continue;
        page_text(&w->out, k == RESULT_ERRORS ? "Data and figures: " : ", ");
        page_link(&w->out, name, place_of(w, r), name);
    }
    page_text(&w->out, ".");
    page_close(&w->out, BLOCK_PARAGRAPH);
    file_set_clear(&files);
}

static void add_experiment(writer *w, const results *r)
{
    char anchor[ANCHOR_SIZE];
    page_heading(&w->out, 3, report_anchor(anchor, r - w->experiments), results_title(r), NULL);
    page_block(&w->out, BLOCK_PARAGRAPH, results_setting(r, "report", "text", NULL));
    add_settings(w, r);
    if (results_next_setting(r, "maps", -1) >= 0 || results_next_setting(r, "widths", -1) >= 0 ||
        results_next_setting(r, "weights", -1) >= 0)
        add_file(w, r, "setup.md");
    add_methods(w, r);
    for (long row = -1; (row = results_next_setting(r, "warnings", row)) >= 0;)
        page_block(&w->out, BLOCK_WARNING, csv_text(&r->tables[RESULT_DESCRIPTION], row, "value"));
    add_warning(w, r, freshness_of_tables(r->folder));
    add_warning(w, r, freshness_of_figures(r->folder));
    add_claims(w, r);
    add_exhibits(w, r, 1, false);
    add_downloads(w, r);
}

/* The errors of the first experiment with a finding, or else of the very first. */
static void add_lead_figure(writer *w)
{
    const results *lead = w->experiments;
    for (const results *r = lead + w->count - 1; r >= w->experiments; r--)
        lead = report_finding(r) ? r : lead;
    const char *file = lead->case_count > 0 ? "sweep.png" : "errors.png";
    if (!report_finding(lead))
        report_add_ranking(&w->out, lead);
    if (file_exists(lead->folder, file))
        page_figure(&w->out, results_title(lead), place_of(w, lead), file);
}

static void add_summary(writer *w, table *verdicts)
{
    report_add_tally(&w->out, verdicts, w->experiments, w->count, w->warns);
    buffer findings = {0};
    for (const results *r = w->experiments; r < w->experiments + w->count; r++)
        if (report_finding(r))
            buffer_printf(&findings, "%s%s", findings.length ? " " : "", report_finding(r));
    page_block(&w->out, BLOCK_PARAGRAPH, findings.data);
    free(findings.data);
    add_lead_figure(w);
    page_block(&w->out, BLOCK_PARAGRAPH, introduction);
    page_block(&w->out, BLOCK_PARAGRAPH, notation);
    page_end_summary(&w->out);
}

static void add_version(writer *w, const char *name, const char *version)
{
    char *text = text_format("%s %s", name, version);
    page_block(&w->out, BLOCK_ITEM, text);
    free(text);
}

static void add_versions(writer *w, const results *r)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    add_heading(w, 2, "Versions", NULL);
    page_open(&w->out, BLOCK_LIST);
    for (long row = -1; (row = results_next_setting(r, "versions", row)) >= 0;)
        add_version(w, csv_text(settings, row, "key"), csv_text(settings, row, "value"));
    if (w->gnuplot)
        add_version(w, "gnuplot", w->gnuplot);
    page_close(&w->out, BLOCK_LIST);
}

static void add_table_1(writer *w)
{
    add_heading(w, 3, "Table 1", NULL);
    page_table(&w->out, w->table_1);
    page_open(&w->out, BLOCK_PARAGRAPH);
    page_link(&w->out, "table1.tex", "", "table1.tex");
    page_close(&w->out, BLOCK_PARAGRAPH);
    w->table_1 = NULL;
}

/* Returns the first experiment of the next section. */
static const results *add_section(writer *w, const results *first)
{
    const results *end = first;
    bool has_rows = false;
    for (; end < w->experiments + w->count && strcmp(section_of(end), section_of(first)) == 0;
         end++)
        has_rows |= results_setting(end, "report", "row", NULL) != NULL;
    add_heading(w, 2, section_of(first), NULL);
    if (has_rows && w->table_1)
        add_table_1(w);
    add_exhibits(w, first, end - first, true);
    for (const results *r = first; r < end; r++)
        add_experiment(w, r);
    return end;
}

void report_write(file_set *files, const char *parent, results *experiments, long count)
{
    static const dialect *const dialects[] = {&html_dialect, &markdown_dialect};
    qsort(experiments, (size_t)count, sizeof *experiments, compare_experiments);
    table table_1;
    tables_write_table_1(files, &table_1, experiments, count);
    char *gnuplot = gnuplot_version();
    for (long k = 0; k < COUNT_OF(dialects); k++) {
        writer w = {.out = {.markup = dialects[k]},
                    .parent = parent,
                    .experiments = experiments,
                    .count = count,
                    .table_1 = &table_1,
                    .gnuplot = gnuplot,
                    .warns = k == 0};
        table verdicts;
        add_summary(&w, &verdicts);
        for (const results *r = experiments; r < experiments + count;)
            r = add_section(&w, r);
        if (table_has_body(&verdicts)) {
            add_heading(&w, 2, "Verdicts", NULL);
            page_table(&w.out, &verdicts);
        }
        table_clear(&verdicts);
        add_versions(&w, experiments);
        char *name = text_format("REPORT.%s", dialects[k]->extension);
        page_finish(file_set_write(files, name), &w.out, "Report");
        free(name);
    }
    free(gnuplot);
    table_clear(&table_1);
}
