/* Repeats the earlier rounds, so that the search goes on where it was, as in one long run. That
 * needs rows at the very t that were printed. After any others it starts afresh from all rows. */
#include "cli/fit_rounds.h"

#include <stdlib.h>

#include "csv/fit_restore.h"
#include "text/number.h"

static hardy_status add_rows(fit_job *job, long *added, long count)
{
    fit_file part = job->file;
    part.rows += *added;
    part.count = count;
    *added += count;
    return fit_file_add_samples(job->fit, &part);
}

static bool has_row(const fit_row *rows, long count, double t)
{
    for (long k = 0; k < count; k++)
        if (rows[k].place != ROW_UNUSED && number_read_double(rows[k].t) == t)
            return true;
    return false;
}

/* Returns how many t are wanted. */
static long ask(double *wanted, const fit_job *job)
{
    long count = 0;
    while (count < job->asked->jobs && hardy_fit_next(job->fit, &wanted[count]) == HARDY_STEP_CALL)
        count++;
    return count;
}

static bool is_answered(const fit_job *job, long added, const double *wanted, long count)
{
    bool has_all = count > 0 && added + count <= job->file.count;
    for (long k = 0; k < count && has_all; k++)
        has_all = has_row(job->file.rows + added, count, wanted[k]);
    return has_all;
}

hardy_status fit_rounds_run(fit_job *job, hardy_error *error)
{
    const fit_request *asked = job->asked;
    const char *stored = job->file.texts[FIT_START];
    const long rows = job->file.count;
    long start, added = 0, count = 0;
    if (!stored || !number_read_integer(&start, stored, 0, rows))
        start = rows;
    *error = (hardy_error){.message = "a row cannot be used"};
    double *wanted = allocate(asked->jobs, sizeof *wanted);
    hardy_status status;
    for (;; start = rows) {
        status = add_rows(job, &added, start - added);
        if (status == HARDY_OK)
            status = hardy_fit_begin(job->fit, asked->log10_tolerance,
                                     (size_t)(asked->budget + rows - start), error);
        while (status == HARDY_OK && is_answered(job, added, wanted, count = ask(wanted, job)))
            status = add_rows(job, &added, count);
        if (status != HARDY_OK || added == rows)
            break;
    }
    for (long k = 0; k < count && status == HARDY_OK; k++)
        buffer_printf(&job->wanted, "%s\n", numeral_exact(wanted[k]).text);
    free(wanted);
    fit_file_set(&job->file, FIT_START, numeral_of((double)start, 17).text);
    return status == HARDY_OK ? hardy_fit_finish(job->fit, error) : status;
}
