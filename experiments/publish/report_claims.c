/* Writes the verdicts and findings of the report. */
#include "publish/report_claims.h"

#include <stdlib.h>
#include <string.h>

#include "config/claim.h"
#include "publish/verdict.h"
#include "text/number.h"

const char *report_anchor(char anchor[ANCHOR_SIZE], long experiment)
{
    snprintf(anchor, ANCHOR_SIZE, "experiment-%ld", experiment + 1);
    return anchor;
}

static const char *statement_of(const results *r, long row)
{
    return csv_text(&r->tables[RESULT_DESCRIPTION], row, "key");
}

/* With a link to the experiment, unless `anchor` is NULL. */
static void add_verdict(page *out, const results *r, long row, const char *anchor, bool warns)
{
    buffer evidence = {0};
    const verdict v = verdict_of(&evidence, r, row);
    char *rest = text_format(": %s (%s)", statement_of(r, row), evidence.data);
    if (warns)
        fprintf(stderr, "claim %s: %s%s\n", verdict_word(v), r->name, rest);
    const block_kind kind = v == VERDICT_FAILED ? BLOCK_FAILURE
                            : verdict_holds(v)  ? BLOCK_PARAGRAPH
                                                : BLOCK_WARNING;
    page_open(out, kind);
    page_text(out, verdict_word(v));
    page_text(out, anchor ? ": " : "");
    if (anchor)
        page_link_within(out, r->name, anchor);
    page_text(out, rest);
    page_close(out, kind);
    free(rest);
    free(evidence.data);
}

void report_add_tally(page *out, table *all, const results *experiments, long count, bool warns)
{
    *all =
        (table){.caption = "Every claim. Its experiment's own table has the test and the figures."};
    table_add_heading(all, (const char *const[]){"Verdict", "Claim", "Experiment", NULL});
    long held = 0;
    char anchor[ANCHOR_SIZE];
    for (verdict v = VERDICT_FAILED; v <= VERDICT_HOLDS; v++)
        for (const results *r = experiments; r < experiments + count; r++)
            for (long row = -1; (row = results_next_setting(r, "claims", row)) >= 0;) {
                if (verdict_of(NULL, r, row) != v)
                    continue;
                table_add(all, verdict_holds(v) ? CELL_TEXT : CELL_ALERT, "%s", verdict_word(v));
                table_add(all, CELL_TEXT, "%s", statement_of(r, row));
                table_add(all, CELL_TEXT, "%s", r->name);
                table_end_row(all);
                held += verdict_holds(v);
                if (!verdict_holds(v))
                    add_verdict(out, r, row, report_anchor(anchor, r - experiments), warns);
            }
    char *tally = text_format("Claims that hold: %ld of %ld.", held, all->rows - 1);
    page_block(out, held > 0 && held == all->rows - 1 ? BLOCK_SUCCESS : BLOCK_PARAGRAPH, tally);
    free(tally);
}

void report_add_verdicts_on(page *out, const results *r, const char *file)
{
    static const char *const figures[] = {[QUANTITY_ERROR] = "errors.png",
                                          [QUANTITY_BOUND] = "bounds.png",
                                          [QUANTITY_LEBESGUE] = "lebesgue.png",
                                          [QUANTITY_SPREAD] = "sampling.png",
                                          [QUANTITY_DENSITY] = "sampling.png"};
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    for (long row = -1; (row = results_next_setting(r, "claims", row)) >= 0;) {
        claim c;
        if (claim_parse(&c, csv_text(settings, row, "value"), csv_location(settings, row, -1)) &&
            strcmp(figures[c.quantity], file) == 0)
            add_verdict(out, r, row, NULL, false);
        claim_clear(&c);
    }
}

const char *report_finding(const results *r)
{
    for (long row = -1; (row = results_next_setting(r, "claims", row)) >= 0;)
        if (!verdict_holds(verdict_of(NULL, r, row)))
            return NULL;
    return results_setting(r, "report", "finding", NULL);
}

void report_add_ranking(page *out, const results *r)
{
    const results *own = r->case_count > 0 ? r->cases : r;
    const csv_table *errors = &own->tables[RESULT_ERRORS];
    const double N = own->N[own->N_count - 1];
    buffer text = {0};
    buffer_printf(&text, "%s%s%s: at N = %g the largest error is", results_title(r),
                  own->case_name ? ", " : "", own->case_name ? own->case_name : "", N);
    for (long k = 0, shown = 0; k < own->label_count; k++) {
        const long row = table_find(errors, own->labels[k], N);
        if (row < 0)
            continue;
        buffer_add(&text, shown++ ? ", " : " ");
        number_add_power(&text, csv_number(errors, row, "log10_error"), MPFR_RNDN);
        buffer_printf(&text, "%s for %s",
                      row_is_rounding_limited(errors, row) ? " (rounding noise)" : "",
                      own->labels[k]);
        if (results_have_unequal_points(own) && *csv_text(errors, row, "points"))
            buffer_printf(&text, " with %s points", csv_text(errors, row, "points"));
    }
    buffer_add(&text, ".");
    page_block(out, BLOCK_PARAGRAPH, text.data);
    free(text.data);
}
