/* Takes up the file of a fit, runs the calls, and stores and reports the result. */
#include "cli/fit_job.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/fit_rounds.h"
#include "csv/fit_reader.h"
#include "csv/fit_restore.h"
#include "csv/fit_table.h"
#include "csv/rounded_rows.h"
#include "text/number.h"
#include "text/signals.h"

/* An expression's values have this many digits beyond the tolerance: at least those that the
 * library asks for, and to begin with enough for a tighter tolerance later. */
enum { NEEDED_SPARE_DIGITS = 8, SPARE_DIGITS = 28 };

/* But for blanks. */
static bool same_text(const char *a, const char *b)
{
    for (; a && b; a++, b++) {
        a += strspn(a, " \t");
        b += strspn(b, " \t");
        if (!*a || *a != *b)
            return *a == *b;
    }
    return a == b;
}

static long good_rows(const fit_file *file)
{
    long count = 0;
    for (long k = 0; k < file->count; k++)
        count += !fit_row_has_failed(&file->rows[k]);
    return count;
}

static fit_key key_of(const subject *f)
{
    return f->formula ? FIT_EXPRESSION : f->words ? FIT_PROGRAM : FIT_TABLE;
}

/* A table's fit takes further tables, and with them the function that they come from. */
static bool belongs_here(const fit_job *own)
{
    char *const *stored = own->file.texts;
    const char *function = stored[key_of(own->f)], *asked = own->asked->function;
    if (good_rows(&own->file) == 0 || (stored[FIT_TABLE] && own->asked->table) ||
        (function && (own->f->formula ? same_text(function, asked) : strcmp(function, asked) == 0)))
        return true;
    const long *lines = own->file.lines;
    return REFUSE_AT(
        ((location){&own->file.table.file,
                    lines[FIT_EXPRESSION] + lines[FIT_PROGRAM] + lines[FIT_TABLE], -1}),
        "these samples belong to another function, and are left as they are; name another file "
        "with -o");
}

static void ask_again(fit_job *own, fit_row *row)
{
    char *value = subject_value(own->f, row->t, &own->failure);
    if (signals_pending() && !value)
        return;
    if (!value && !fit_row_has_failed(row) && !own->f->formula)
        buffer_printf(&own->file.remarks, "# was %s,%s\n", row->t, row->value);
    free(row->value);
    row->value = value ? value : text_format("nan");
    row->rounding = 0;
}

/* An expression's samples are computed anew where they are, in case they were rounded or edited, or
 * are too short for the tolerance. */
static void renew_expression(fit_job *own)
{
    const long wanted = (long)ceil(-own->asked->log10_tolerance);
    const char *stored = own->file.count ? own->file.texts[FIT_DIGITS] : NULL;
    if (!stored ||
        !number_read_integer(&own->f->digits, stored, wanted + NEEDED_SPARE_DIGITS, LONG_MAX))
        own->f->digits = wanted + SPARE_DIGITS;
    for (long k = 0; k < own->file.count; k++)
        if (own->file.rows[k].place != ROW_UNUSED)
            ask_again(own, &own->file.rows[k]);
    char *text = text_format("%ld", own->f->digits);
    fit_file_set(&own->file, FIT_DIGITS, text);
    free(text);
}

/* Once all are done, their t is written in full, which shows that the file is sound again. */
static bool renew_rounded_rows(fit_job *own)
{
    bool *is_spoiled = rounded_rows_find(&own->file, own->asked->log10_tolerance), is_done = true;
    for (long k = 0; k < own->file.count && is_done; k++)
        if (is_spoiled[k] && own->file.rows[k].place == ROW_AT_END) {
            /* It was rounded onto an end, where f may not be called. */
            own->file.rows[k].rounding = DBL_MAX;
            own->file.rows[k].place = ROW_UNUSED;
        } else if (is_spoiled[k]) {
            ask_again(own, &own->file.rows[k]);
            is_done = !signals_pending() && fit_calls_store(own);
            own->calls++;
        }
    for (long k = 0; k < own->file.count && is_done; k++)
        if (is_spoiled[k]) {
            char *in_full = text_format("%.16e", number_read_double(own->file.rows[k].t));
            free(own->file.rows[k].t);
            own->file.rows[k].t = in_full;
        }
    free(is_spoiled);
    return is_done;
}

/* Whether the stored model is for the same pieces, factor and goal. */
static bool has_same_terms(const fit_job *own)
{
    char *const *stored = own->file.texts;
    const fit_request *asked = own->asked;
    return stored[key_of(own->f)] && same_text(stored[FIT_INTERVAL], asked->interval) &&
           same_text(stored[FIT_FACTOR], asked->factor) &&
           (stored[FIT_GOAL] != NULL) == asked->is_for_integral;
}

/* An earlier model stays usable while the run lasts, if it can. */
static void describe_request(fit_job *own)
{
    fit_file *file = &own->file;
    const fit_request *asked = own->asked;
    if (file->texts[FIT_FAILURES] || good_rows(file) == 0)
        fit_file_drop_failures(file);
    const char *texts[FIT_KEYS] = {
        [FIT_INTERVAL] = asked->interval,
        [FIT_FACTOR] = asked->factor,
        [FIT_DIGITS] = own->f->formula ? file->texts[FIT_DIGITS] : NULL,
        [FIT_TOLERANCE] = asked->tolerance,
        [FIT_GOAL] = asked->is_for_integral ? "integral" : NULL,
        [FIT_WITHIN] = asked->within,
        [FIT_START] = key_of(own->f) == FIT_TABLE ? file->texts[FIT_START] : NULL,
        [FIT_MODEL] = file->count > 0 && has_same_terms(own) ? file->texts[FIT_MODEL] : NULL};
    texts[key_of(own->f)] = asked->function;
    for (fit_key key = 0; key < FIT_KEYS; key++)
        fit_file_set(file, key, texts[key]);
    fit_file_place_rows(file);
}

/* The one line with which a run ends. */
static void report(const fit_job *own, bool is_met, const char *cause)
{
    const bool is_doubtful = is_met && hardy_fit_log10_estimate(own->fit) == -INFINITY;
    const long good = good_rows(&own->file);
    buffer line = {0};
    buffer_printf(&line, "%ld sample%s", good, good == 1 ? "" : "s");
    if (good < own->file.count)
        buffer_printf(&line, " and %ld failure%s", own->file.count - good,
                      own->file.count - good == 1 ? "" : "s");
    if (own->calls < own->file.count && key_of(own->f) != FIT_TABLE)
        buffer_printf(&line, " (%ld new)", own->calls);
    fit_calls_add_estimate(&line, own->fit,
                           own->asked->is_for_integral ? " of the integral of |f|"
                           : own->asked->factor        ? " of the largest f/factor"
                                                       : " of the largest");
    if (isatty(STDERR_FILENO))
        fputs("\033[K", stderr);
    if (is_doubtful)
        fprintf(stderr, "warning: %s\n", cause);
    if (is_met)
        printf("%s%s%s\n", line.data, is_doubtful ? "" : "; ", is_doubtful ? "" : cause);
    else
        fprintf(stderr, "hardy fit: stopped with %s: %s\n", line.data, cause);
    static const char *const flags[] = {[HARDY_REMEDY_TOLERANCE] = "--tolerance",
                                        [HARDY_REMEDY_INTERVAL] = "--interval",
                                        [HARDY_REMEDY_FACTOR] = "--factor"};
    const hardy_stop *stop = hardy_fit_stop(own->fit);
    if (!is_met && stop->remedy != HARDY_REMEDY_NONE)
        fprintf(stderr, "Run it again with %s '%s'\n%s", flags[stop->remedy], stop->argument,
                own->f->words ? "Flags go before the '--'.\n" : "");
    if (!is_met && own->wanted.data)
        fputs(own->wanted.data, stdout);
    free(line.data);
}

/* To be freed. */
static char *cause_of_end(const fit_job *own, hardy_status status, const hardy_error *error)
{
    if (status == HARDY_OK)
        return text_format("%s", hardy_fit_finding(own->fit)->message);
    if (own->cannot_start)
        return text_format("%s", own->failure);
    if (own->wanted.data)
        return text_format(
            "the table is not enough; add f at the t that %s printed, and run this again",
            strchr(own->wanted.data, '\n')[1] ? "are" : "is");
    const bool has_cause = own->failure && hardy_fit_stop(own->fit)->kind == HARDY_STOP_FUNCTION;
    return text_format("%s%s%s", error->message, has_cause ? "; " : "",
                       has_cause ? own->failure : "");
}

static int run_and_store(fit_job *own)
{
    hardy_error error;
    const hardy_status status =
        key_of(own->f) == FIT_TABLE ? fit_rounds_run(own, &error) : fit_calls_run(own, &error);
    if (own->is_unwritable || signals_pending())
        return EXIT_FAILED;
    char *cause = cause_of_end(own, status, &error);
    const char *model = hardy_fit_model(own->fit);
    for (long k = 0, index = 0; k < own->file.count && model; k++)
        own->file.rows[k].is_node =
            own->file.rows[k].place != ROW_UNUSED && hardy_fit_is_node(own->fit, (size_t)index++);
    if (model)
        fit_file_set(&own->file, FIT_MODEL, model);
    if (hardy_fit_stop(own->fit)->kind == HARDY_STOP_FUNCTION && own->f->words)
        fit_file_set(&own->file, FIT_FAILURES, "to be tried again");
    fit_file_set(&own->file, status == HARDY_OK ? FIT_RESULT : FIT_STOPPED, cause);
    const bool is_stored = fit_calls_store(own);
    report(own, status == HARDY_OK && is_stored, is_stored ? cause : "the result is not stored");
    free(cause);
    return is_stored ? exit_status_of(status) : EXIT_FAILED;
}

/* Near its ends a fit may be no better than its own tolerance, whatever its estimate. */
static bool meets_tolerance(const hardy_fit *fit, const char *own, double log10_asked)
{
    double log10_own;
    return number_read_log10(&log10_own, own) &&
           fmax(log10_own, hardy_fit_log10_estimate(fit)) <= log10_asked;
}

/* If the stored fit is all that is asked, says so, and leaves it alone. In format 1 an expression's
 * fit had not been measured. */
static bool is_done_already(const fit_job *own)
{
    char *const *stored = own->file.texts;
    const fit_request *asked = own->asked;
    fit_job earlier = {.f = own->f, .asked = asked, .file = own->file};
    const bool is_done =
        stored[FIT_RESULT] && stored[FIT_MODEL] && has_same_terms(own) &&
        same_text(stored[FIT_WITHIN], asked->within) && !asked->table && asked->checks == 0 &&
        (own->file.format > 1 || !own->f->formula) &&
        hardy_fit_new(&earlier.fit, asked->interval, asked->factor, NULL) == HARDY_OK &&
        fit_file_add_samples(earlier.fit, &own->file) == HARDY_OK &&
        hardy_fit_restore(earlier.fit, stored[FIT_MODEL], NULL) == HARDY_OK &&
        meets_tolerance(earlier.fit, stored[FIT_TOLERANCE], asked->log10_tolerance);
    if (is_done)
        report(&earlier, true, stored[FIT_RESULT]);
    hardy_fit_free(earlier.fit);
    return is_done;
}

static bool add_table(fit_job *own)
{
    if (!fit_table_add(&own->file, own->asked->table))
        return false;
    fit_file_place_rows(&own->file);
    long unused = 0;
    for (long k = 0; k < own->file.count; k++)
        unused += own->file.rows[k].place == ROW_UNUSED;
    if (unused > 0)
        fprintf(stderr,
                "note: %ld of the rows are kept but not used: they lie outside the interval%s\n",
                unused, own->f->words ? ", or have too few digits for the tolerance" : "");
    return true;
}

static int take_up(fit_job *own)
{
    if (!own->store.was_empty &&
        !(fit_file_read(&own->file, own->asked->path) && belongs_here(own)))
        return EXIT_BAD_INPUT;
    if (is_done_already(own))
        return EXIT_DONE;
    describe_request(own);
    if (own->f->words && !own->asked->table && !renew_rounded_rows(own))
        return EXIT_FAILED;
    if (own->asked->table && !add_table(own))
        return EXIT_BAD_INPUT;
    if (own->f->formula)
        renew_expression(own);
    own->has_written =
        (key_of(own->f) == FIT_TABLE || fit_file_add_samples(own->fit, &own->file) == HARDY_OK) &&
        fit_calls_store(own);
    const int status = own->has_written ? run_and_store(own) : EXIT_FAILED;
    if (signals_pending() && journal_is_disturbed(&own->store))
        fit_calls_store(own);
    return status;
}

int fit_job_run(hardy_fit *fit, subject *f, const fit_request *asked)
{
    fit_job own = {.fit = fit, .f = f, .asked = asked, .last_shown = time(NULL)};
    signals_defer();
    const int status = journal_open(&own.store, asked->path) ? take_up(&own) : EXIT_FAILED;
    journal_close(&own.store, own.has_written && good_rows(&own.file) > 0);
    fit_file_clear(&own.file);
    free(own.failure);
    free(own.wanted.data);
    signals_resume();
    return status;
}
