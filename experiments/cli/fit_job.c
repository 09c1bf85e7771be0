/* Runs a fit so that each sample is in its file before the next is asked for. */
#include "cli/fit_job.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/command.h"
#include "csv/rounded_rows.h"
#include "text/journal.h"
#include "text/number.h"
#include "text/signals.h"

/* An expression's values have this many digits beyond the tolerance: at least those that the
 * library asks for, and to begin with enough for a tighter tolerance later. */
enum { NEEDED_SPARE_DIGITS = 8, SPARE_DIGITS = 28 };
/* Between lines of progress, where these cannot overwrite each other. */
enum { QUIET_SECONDS = 30 };

typedef struct {
    hardy_fit *fit;
    subject *f;
    const fit_request *asked;
    fit_file file;
    journal store;
    long calls;
    char *failure; /* of the function */
    bool is_unwritable;
    time_t last_shown;
} job;

static bool same_but_for(const char *ignored, const char *a, size_t a_length, const char *b,
                         size_t b_length)
{
    for (const char *a_end = a + a_length, *b_end = b + b_length;; a++, b++) {
        while (a < a_end && strchr(ignored, *a))
            a++;
        while (b < b_end && strchr(ignored, *b))
            b++;
        if (a == a_end || b == b_end || *a != *b)
            return a == a_end && b == b_end;
    }
}

static bool same_text(const char *a, const char *b)
{
    return a && b ? same_but_for(" \t", a, strlen(a), b, strlen(b)) : a == b;
}

/* The break points between may differ. */
static bool same_ends(const char *a, const char *b)
{
    const char *a_last = strrchr(a, ','), *b_last = strrchr(b, ',');
    return a_last && b_last && same_but_for(" \t", a, strcspn(a, ","), b, strcspn(b, ",")) &&
           same_text(a_last, b_last);
}

static bool belongs_here(const job *own)
{
    char *const *stored = own->file.texts;
    const fit_request *asked = own->asked;
    const bool is_same =
        own->f->formula ? same_text(stored[FIT_EXPRESSION], asked->function)
                        : stored[FIT_PROGRAM] && strcmp(stored[FIT_PROGRAM], asked->function) == 0;
    if (own->file.count == 0 || (is_same && same_ends(stored[FIT_INTERVAL], asked->interval)))
        return true;
    const long line = own->file.lines[is_same               ? FIT_INTERVAL
                                      : stored[FIT_PROGRAM] ? FIT_PROGRAM
                                                            : FIT_EXPRESSION];
    return REFUSE_AT(((location){&own->file.table.file, line, -1}),
                     "these samples belong to another %s, and are left as they are; name another "
                     "file with -o",
                     is_same ? "interval" : "function");
}

static bool store_file(job *own)
{
    if (journal_is_disturbed(&own->store))
        fit_file_merge(&own->file, own->store.path);
    buffer content = {0};
    fit_file_format(&content, &own->file);
    const bool is_stored = journal_replace(&own->store, &content);
    free(content.data);
    return is_stored;
}

static bool ask_again(job *own, fit_row *row)
{
    char *value = subject_value(own->f, row->t, &own->failure);
    if (!value) {
        fprintf(stderr, "hardy fit: %s\n", own->failure);
        return false;
    }
    free(row->value);
    row->value = value;
    return true;
}

/* An expression's samples are computed anew where they are, in case they were rounded or edited, or
 * are too short for the tolerance. */
static bool renew_expression(job *own)
{
    const long wanted = (long)ceil(-own->asked->log10_tolerance);
    const char *stored = own->file.count ? own->file.texts[FIT_DIGITS] : NULL;
    if (!stored ||
        !number_read_integer(&own->f->digits, stored, wanted + NEEDED_SPARE_DIGITS, LONG_MAX))
        own->f->digits = wanted + SPARE_DIGITS;
    for (long k = 0; k < own->file.count; k++)
        if (own->file.rows[k].place == ROW_INSIDE && !ask_again(own, &own->file.rows[k]))
            return false;
    char *text = text_format("%ld", own->f->digits);
    fit_file_set(&own->file, FIT_DIGITS, text);
    free(text);
    return true;
}

/* Once all are done, their t is written in full, which shows that the file is sound again. */
static bool renew_rounded_rows(job *own)
{
    bool *is_spoiled = rounded_rows_find(&own->file, own->asked->log10_tolerance), is_done = true;
    for (long k = 0; k < own->file.count && is_done; k++)
        if (is_spoiled[k]) {
            is_done = ask_again(own, &own->file.rows[k]) && store_file(own);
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

/* An earlier model stays usable while the run lasts, if it is for the same pieces and factor. */
static bool describe_request(job *own)
{
    fit_file *file = &own->file;
    const fit_request *asked = own->asked;
    if (file->count == 0 || !same_text(file->texts[FIT_INTERVAL], asked->interval) ||
        !same_text(file->texts[FIT_FACTOR], asked->factor))
        fit_file_set(file, FIT_MODEL, NULL);
    fit_file_set(file, FIT_EXPRESSION, own->f->formula ? asked->function : NULL);
    fit_file_set(file, FIT_PROGRAM, own->f->formula ? NULL : asked->function);
    fit_file_set(file, FIT_INTERVAL, asked->interval);
    fit_file_set(file, FIT_FACTOR, asked->factor);
    fit_file_set(file, FIT_TOLERANCE, asked->tolerance);
    fit_file_set(file, FIT_RESULT, NULL);
    fit_file_set(file, FIT_STOPPED, NULL);
    if (!own->f->formula)
        fit_file_set(file, FIT_DIGITS, NULL);
    fit_file_place_rows(file);
    return own->f->formula ? renew_expression(own) : renew_rounded_rows(own);
}

static void add_estimate(buffer *line, const job *own, const char *unit)
{
    const double estimate = hardy_fit_log10_estimate(own->fit);
    if (estimate == INFINITY)
        return;
    buffer_add(line, ", estimated error ");
    number_add_power(line, estimate, MPFR_RNDU);
    buffer_add(line, unit);
}

static void show_progress(job *own)
{
    const bool is_terminal = isatty(STDERR_FILENO);
    if (!is_terminal && time(NULL) - own->last_shown < QUIET_SECONDS)
        return;
    own->last_shown = time(NULL);
    buffer line = {0};
    buffer_printf(&line, "%ld samples so far", own->file.count);
    add_estimate(&line, own, "");
    fprintf(stderr, is_terminal ? "%s\033[K\r" : "%s\n", line.data);
    free(line.data);
}

/* The fit gets the value as the file has it, so that a later run sees the same. */
static bool take_sample(mpfr_ptr result, job *own, const char *t)
{
    show_progress(own);
    char *value = signals_pending() ? NULL : subject_value(own->f, t, &own->failure);
    if (!value)
        return false;
    own->calls++;
    fit_file_add_row(&own->file, t, value);
    buffer line = {0};
    fit_row_format(&line, &own->file.rows[own->file.count - 1]);
    own->is_unwritable =
        journal_is_disturbed(&own->store) ? !store_file(own) : !journal_append(&own->store, &line);
    if (own->is_unwritable)
        fprintf(stderr, "hardy fit: the row that could not be stored is %s", line.data);
    fit_file_number(result, &own->file, value);
    free(line.data);
    free(value);
    return !own->is_unwritable;
}

static int sample_in_doubles(double *value, double t, void *context)
{
    buffer text = {0};
    buffer_add(&text, numeral_exact(t).text);
    mpfr_t result;
    mpfr_init2(result, DBL_MANT_DIG);
    const bool is_taken = take_sample(result, context, text.data);
    *value = mpfr_get_d(result, MPFR_RNDN);
    mpfr_clear(result);
    free(text.data);
    return !is_taken;
}

static int sample_in_mpfr(mpfr_ptr value, mpfr_srcptr t, void *context)
{
    buffer text = {0};
    /* t is a short decimal, which shows once the last digits of its binary form are left off. */
    number_add_long(&text, t, (long)((double)mpfr_get_prec(t) * log10(2)) - 3, MPFR_RNDN);
    mpfr_t result;
    mpfr_init2(result, DBL_MANT_DIG);
    const bool is_taken = take_sample(result, context, text.data);
    mpfr_set(value, result, MPFR_RNDN);
    mpfr_clear(result);
    free(text.data);
    return !is_taken;
}

/* The one line with which a run ends. */
static void report(const job *own, bool is_met, const char *cause)
{
    const bool is_doubtful = is_met && hardy_fit_log10_estimate(own->fit) == -INFINITY;
    buffer line = {0};
    buffer_printf(&line, "%ld sample%s", own->file.count, own->file.count == 1 ? "" : "s");
    if (own->calls < own->file.count)
        buffer_printf(&line, " (%ld new)", own->calls);
    add_estimate(&line, own, own->asked->factor ? " of the largest f/factor" : " of the largest");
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
        fprintf(stderr, "Run it again with %s '%s'\n", flags[stop->remedy], stop->argument);
    free(line.data);
}

static int run_and_store(job *own)
{
    const fit_request *asked = own->asked;
    const size_t budget = (size_t)asked->budget;
    hardy_error error;
    const hardy_status status = own->f->formula
                                    ? hardy_fit_run_mpfr(own->fit, sample_in_mpfr, own,
                                                         asked->log10_tolerance, budget, &error)
                                    : hardy_fit_run(own->fit, sample_in_doubles, own,
                                                    asked->log10_tolerance, budget, &error);
    if (own->is_unwritable || signals_pending())
        return EXIT_FAILED;
    const char *cause = own->failure         ? own->failure
                        : status == HARDY_OK ? hardy_fit_finding(own->fit)->message
                                             : error.message;
    const char *model = hardy_fit_model(own->fit);
    for (long k = 0, index = 0; k < own->file.count && model; k++)
        own->file.rows[k].is_node =
            own->file.rows[k].place != ROW_OUTSIDE && hardy_fit_is_node(own->fit, (size_t)index++);
    if (model)
        fit_file_set(&own->file, FIT_MODEL, model);
    fit_file_set(&own->file, status == HARDY_OK ? FIT_RESULT : FIT_STOPPED, cause);
    const bool is_stored = store_file(own);
    report(own, status == HARDY_OK && is_stored, is_stored ? cause : "the result is not stored");
    return is_stored ? exit_status_of(status) : EXIT_FAILED;
}

/* If the stored fit is all that is asked, says so, and leaves it alone. */
static bool is_done_already(const job *own)
{
    char *const *stored = own->file.texts;
    const fit_request *asked = own->asked;
    job earlier = {.asked = asked, .file = {.count = own->file.count}};
    const bool is_done =
        stored[FIT_RESULT] && stored[FIT_MODEL] &&
        same_text(stored[FIT_INTERVAL], asked->interval) &&
        same_text(stored[FIT_FACTOR], asked->factor) &&
        hardy_fit_new(&earlier.fit, asked->interval, asked->factor, NULL) == HARDY_OK &&
        fit_file_add_samples(earlier.fit, &own->file) == HARDY_OK &&
        hardy_fit_restore(earlier.fit, stored[FIT_MODEL], NULL) == HARDY_OK &&
        hardy_fit_log10_estimate(earlier.fit) <= asked->log10_tolerance;
    if (is_done)
        report(&earlier, true, stored[FIT_RESULT]);
    hardy_fit_free(earlier.fit);
    return is_done;
}

static int take_up(job *own)
{
    if (!own->store.was_empty &&
        !(fit_file_read(&own->file, own->asked->path) && belongs_here(own)))
        return EXIT_BAD_INPUT;
    if (is_done_already(own))
        return EXIT_DONE;
    const int status = describe_request(own) &&
                               fit_file_add_samples(own->fit, &own->file) == HARDY_OK &&
                               store_file(own)
                           ? run_and_store(own)
                           : EXIT_FAILED;
    if (signals_pending() && journal_is_disturbed(&own->store))
        store_file(own);
    return status;
}

int fit_job_run(hardy_fit *fit, subject *f, const fit_request *asked)
{
    job own = {.fit = fit, .f = f, .asked = asked, .last_shown = time(NULL)};
    signals_defer();
    const int status = journal_open(&own.store, asked->path) ? take_up(&own) : EXIT_FAILED;
    journal_close(&own.store, own.file.count > 0);
    fit_file_clear(&own.file);
    free(own.failure);
    signals_resume();
    return status;
}
