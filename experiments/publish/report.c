#include "publish/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "publish/figures.h"
#include "publish/freshness.h"
#include "publish/gnuplot.h"
#include "publish/markdown.h"
#include "publish/tables.h"
#include "publish/verdict.h"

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
    int order = strverscmp(section_of(a), section_of(b));
    if (order == 0)
        order = strverscmp(results_setting(a, "report", "row", ""),
                           results_setting(b, "report", "row", ""));
    return order ? order : strverscmp(a->name, b->name);
}

static int compare_exhibits(const void *first, const void *second)
{
    const exhibit *a = first, *b = second;
    return strverscmp(a->number, b->number);
}

/* Appends the experiment's exhibits that have, or lack, a number. */
static void list_exhibits(exhibit **list, long *count, const results *r, bool numbered)
{
    const char *show = results_setting(r, "report", "show", "errors.png, errors.md");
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

static void add_link(buffer *out, const results *r, const char *file)
{
    buffer_add(out, "(");
    markdown_add_path(out, r->name);
    buffer_add(out, "/");
    markdown_add_path(out, file);
    buffer_add(out, ")");
}

static bool add_table(buffer *out, const results *r, const char *file)
{
    table t;
    const bool exists = tables_make(&t, r, file);
    if (exists) {
        markdown_add_table(out, &t);
        buffer_add(out, "\n");
    }
    table_clear(&t);
    return exists;
}

static void add_exhibit(buffer *out, const exhibit *shown)
{
    const char *caption = figure_caption(shown->file);
    char *path = text_format("%s/%s", shown->r->folder, shown->file);
    if (shown->number) {
        buffer_add(out, "### ");
        markdown_add_text(out, shown->number);
        buffer_add(out, ": ");
        markdown_add_text(out, results_title(shown->r));
        buffer_add(out, ", w = ");
        markdown_add_code(out, results_setting(shown->r, "space", "weight", "?"));
        buffer_add(out, "\n\n");
    }
    if (caption && access(path, F_OK) == 0) {
        buffer_printf(out, "%s.\n\n![%s]", caption, caption);
        add_link(out, shown->r, shown->file);
        buffer_add(out, "\n\n");
    } else if (!add_table(out, shown->r, shown->file)) {
        fprintf(stderr, "%s: warning: the report has no such figure or table to show\n", path);
    }
    free(path);
}

static void add_exhibits(buffer *out, const results *experiments, long count, bool numbered)
{
    exhibit *list = NULL;
    long length = 0;
    for (long k = 0; k < count; k++)
        list_exhibits(&list, &length, &experiments[k], numbered);
    if (numbered && length > 0)
        qsort(list, (size_t)length, sizeof *list, compare_exhibits);
    for (long k = 0; k < length; k++) {
        add_exhibit(out, &list[k]);
        free(list[k].file);
    }
    free(list);
}

static void add_settings(buffer *out, const results *r)
{
    static const char *const sections[] = {"space", "function", "experiment", "grid", "options"};
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    for (long k = 0; k < COUNT_OF(sections); k++)
        for (long row = -1; (row = results_next_setting(r, sections[k], row)) >= 0;) {
            const char *key = csv_text(settings, row, "key");
            if (strcmp(key, "title") == 0 || strcmp(key, "methods") == 0)
                continue;
            char *text = text_format("%s%s %s", key, k + 1 < COUNT_OF(sections) ? " =" : ":",
                                     csv_text(settings, row, "value"));
            markdown_add_code(out, text);
            buffer_add(out, "; ");
            free(text);
        }
    buffer_add(out, "[all files]");
    add_link(out, r, "");
    buffer_add(out, ".\n\n");
}

static void add_paragraph(buffer *out, const char *opening, const char *text)
{
    if (!text)
        return;
    buffer_add(out, opening);
    markdown_add_text(out, text);
    buffer_add(out, "\n\n");
}

static void add_experiment(buffer *out, const results *r)
{
    add_paragraph(out, "### ", results_title(r));
    add_paragraph(out, "", results_setting(r, "report", "text", NULL));
    add_settings(out, r);
    for (long row = -1; (row = results_next_setting(r, "warnings", row)) >= 0;)
        add_paragraph(out, "> Warning: ", csv_text(&r->tables[RESULT_DESCRIPTION], row, "value"));
    char *doubts[] = {freshness_of_tables(r->folder), freshness_of_figures(r->folder)};
    for (long k = 0; k < COUNT_OF(doubts); k++) {
        if (doubts[k])
            fprintf(stderr, "%s: warning: %s\n", r->folder, doubts[k]);
        add_paragraph(out, "> Warning: ", doubts[k]);
        free(doubts[k]);
    }
    add_table(out, r, "claims.md");
    add_exhibits(out, r, 1, false);
}

static void add_verdicts(buffer *out, const results *experiments, long count)
{
    long tally[VERDICT_UNDECIDED + 1] = {0};
    buffer exceptions = {0};
    for (const results *r = experiments; r < experiments + count; r++)
        for (long row = -1; (row = results_next_setting(r, "claims", row)) >= 0;) {
            buffer evidence = {0};
            const verdict v = verdict_of(&evidence, r, row);
            char *line =
                text_format("%s: %s: %s (%s)", verdict_word(v), r->name,
                            csv_text(&r->tables[RESULT_DESCRIPTION], row, "key"), evidence.data);
            tally[v]++;
            if (v != VERDICT_HOLDS) {
                fprintf(stderr, "claim %s\n", line);
                add_paragraph(&exceptions, "- ", line);
            }
            free(line);
            free(evidence.data);
        }
    buffer_printf(out, "Claims that hold: %ld of %ld.\n\n", tally[VERDICT_HOLDS],
                  tally[VERDICT_HOLDS] + tally[VERDICT_FAILED] + tally[VERDICT_UNDECIDED]);
    buffer_add_bytes(out, exceptions.data, exceptions.length);
    free(exceptions.data);
}

static void add_versions(buffer *out, const results *r)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    buffer_add(out, "## Versions\n\n");
    for (long row = -1; (row = results_next_setting(r, "versions", row)) >= 0;) {
        buffer_add(out, "- ");
        markdown_add_text(out, csv_text(settings, row, "key"));
        buffer_add(out, " ");
        markdown_add_text(out, csv_text(settings, row, "value"));
        buffer_add(out, "\n");
    }
    char *gnuplot = gnuplot_version();
    add_paragraph(out, "- gnuplot ", gnuplot);
    free(gnuplot);
}

void report_write(file_set *files, results *experiments, long count)
{
    qsort(experiments, (size_t)count, sizeof *experiments, compare_experiments);
    table table_1;
    tables_write_table_1(files, &table_1, experiments, count);
    buffer *out = file_set_write(files, "REPORT.md");
    buffer_add(
        out,
        "# Report\n\nGenerated from the CSV files beside it. The bounds in `optimum.csv` are "
        "certified; every other number is measured.\n\n"
        "\"The paper\" is arXiv:1511.04530 and \"the sequel\" arXiv:1801.04363. A formula on 2N+1 "
        "nodes interpolates f, whose decay the weight w describes in a strip of half-width d. "
        "B vanishes at the nodes, and sup \\|wB\\| is the worst error for a norm of 1. The paper's "
        "nodes have the density ν on [−α, α], and it estimates their error as exp(−K).\n\n");
    add_verdicts(out, experiments, count);
    for (long first = 0, end = 0; first < count; first = end) {
        bool has_rows = false;
        for (;
             end < count && !strcmp(section_of(experiments + end), section_of(experiments + first));
             end++)
            has_rows |= results_setting(experiments + end, "report", "row", NULL) != NULL;
        add_paragraph(out, "## ", section_of(experiments + first));
        if (has_rows && table_has_body(&table_1)) {
            buffer_add(out, "### Table 1\n\n");
            markdown_add_table(out, &table_1);
            buffer_add(out, "\n");
            table_clear(&table_1);
        }
        add_exhibits(out, experiments + first, end - first, true);
        for (long k = first; k < end; k++)
            add_experiment(out, &experiments[k]);
    }
    add_versions(out, experiments);
}
