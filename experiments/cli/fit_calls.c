/* Answers the fit's questions by an expression, or by several copies of a program. */
#include "cli/fit_calls.h"

#include <float.h>
#include <stdlib.h>
#include <unistd.h>

#include "csv/fit_reader.h"
#include "text/number.h"
#include "text/signals.h"

/* Between lines of progress, where these cannot overwrite each other. */
enum { QUIET_SECONDS = 30 };

bool fit_calls_store(fit_job *job)
{
    if (journal_is_disturbed(&job->store))
        fit_file_merge(&job->file, job->store.path);
    buffer content = {0};
    fit_file_format(&content, &job->file);
    const bool is_stored = journal_replace(&job->store, &content);
    free(content.data);
    return is_stored;
}

void fit_calls_add_estimate(buffer *line, const hardy_fit *fit, const char *unit)
{
    const double estimate = hardy_fit_log10_estimate(fit);
    if (estimate == INFINITY)
        return;
    buffer_add(line, ", estimated error ");
    number_add_power(line, estimate, MPFR_RNDU);
    buffer_add(line, unit);
}

static void show_progress(fit_job *job)
{
    const bool is_terminal = isatty(STDERR_FILENO);
    if (!is_terminal && time(NULL) - job->last_shown < QUIET_SECONDS)
        return;
    job->last_shown = time(NULL);
    buffer line = {0};
    buffer_printf(&line, "%ld samples so far", job->file.count);
    fit_calls_add_estimate(&line, job->fit, "");
    fprintf(stderr, is_terminal ? "%s\033[K\r" : "%s\n", line.data);
    free(line.data);
}

/* Takes over `value`, which is NULL for a failure. Sets the result to the value as the file has it,
 * so that a later run sees the same. */
static bool keep_sample(mpfr_ptr result, fit_job *job, const char *t, char *value)
{
    job->calls++;
    fit_row *row = fit_file_add_row(&job->file, t, value ? value : "nan");
    fit_row_set_remark(row, value ? NULL : job->failure);
    free(value);
    buffer line = {0};
    fit_row_format(&line, &job->file, job->file.count - 1);
    job->is_unwritable = journal_is_disturbed(&job->store) ? !fit_calls_store(job)
                                                           : !journal_append(&job->store, &line);
    if (job->is_unwritable)
        fprintf(stderr, "hardy fit: the row that could not be stored is %s", line.data);
    free(line.data);
    if (!fit_file_number(result, &job->file, row->value))
        mpfr_set_nan(result);
    return !job->is_unwritable;
}

static int sample_expression(mpfr_ptr value, mpfr_srcptr t, void *context)
{
    fit_job *job = context;
    show_progress(job);
    if (signals_pending())
        return 1;
    buffer text = {0};
    /* t is a short decimal, which shows once the last digits of its binary form are left off. */
    number_add_long(&text, t, (long)((double)mpfr_get_prec(t) * log10(2)) - 3, MPFR_RNDN);
    mpfr_t result;
    mpfr_init2(result, DBL_MANT_DIG);
    const bool is_kept =
        keep_sample(result, job, text.data, subject_value(job->f, text.data, &job->failure));
    mpfr_set(value, result, MPFR_RNDN);
    mpfr_clear(result);
    free(text.data);
    return !is_kept;
}

static bool collect(fit_job *job, child *program, double t)
{
    const numeral text = numeral_exact(t);
    mpfr_t value;
    mpfr_init2(value, DBL_MANT_DIG);
    const bool is_kept =
        keep_sample(value, job, text.text,
                    subject_answer(job->f, program, text.text, &job->failure)) &&
        hardy_fit_add_double(job->fit, t, mpfr_get_d(value, MPFR_RNDN), 0, 0, NULL) == HARDY_OK;
    mpfr_clear(value);
    child_clear(program);
    return is_kept;
}

/* Returns whether any call is under way. */
static bool fill_slots(fit_job *job, child *programs, double *t)
{
    bool may_start = !job->cannot_start, is_busy = false;
    for (long k = 0; k < job->asked->jobs; k++) {
        may_start =
            may_start && (programs[k].id || hardy_fit_next(job->fit, &t[k]) == HARDY_STEP_CALL);
        if (may_start && !programs[k].id &&
            !subject_start(&programs[k], job->f, numeral_exact(t[k]).text)) {
            subject_answer(job->f, &programs[k], numeral_exact(t[k]).text, &job->failure);
            job->cannot_start = true;
            may_start = false;
        }
        is_busy |= programs[k].id != 0;
    }
    return is_busy;
}

/* Even after the fit has ended, a call that is under way is waited for, and kept. */
static void call_program(fit_job *job)
{
    const long jobs = job->asked->jobs;
    child *programs = allocate(jobs, sizeof *programs);
    double *t = allocate(jobs, sizeof *t);
    while (!signals_pending() && fill_slots(job, programs, t)) {
        show_progress(job);
        const long ended = child_wait(programs, jobs);
        if (ended < 0 || !collect(job, &programs[ended], t[ended]))
            break;
    }
    children_clear(programs, jobs);
    free(programs);
    free(t);
}

hardy_status fit_calls_run(fit_job *job, hardy_error *error)
{
    const fit_request *asked = job->asked;
    if (job->f->formula)
        return hardy_fit_run_mpfr(job->fit, sample_expression, job, asked->log10_tolerance,
                                  (size_t)asked->budget, error);
    const hardy_status status =
        hardy_fit_begin(job->fit, asked->log10_tolerance, (size_t)asked->budget, error);
    if (status != HARDY_OK)
        return status;
    call_program(job);
    return hardy_fit_finish(job->fit, error);
}
