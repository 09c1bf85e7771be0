/* Hands the rows and the model of a file to the library. */
#include "csv/fit_restore.h"

#include <float.h>
#include <stdlib.h>

#include "text/number.h"

hardy_status fit_file_add_samples(hardy_fit *fit, const fit_file *file)
{
    mpfr_t t, value;
    mpfr_inits2(DBL_MANT_DIG, t, value, NULL);
    hardy_error error;
    hardy_status status = HARDY_OK;
    for (long k = 0; k < file->count && status == HARDY_OK; k++) {
        const fit_row *row = &file->rows[k];
        if (row->place == ROW_UNUSED)
            continue;
        fit_file_number(t, file, row->t);
        if (!fit_file_number(value, file, row->value))
            mpfr_set_nan(value);
        status =
            file->texts[FIT_EXPRESSION]
                ? hardy_fit_add_sample(fit, t, value, row->is_node, &error)
                : hardy_fit_add_double(fit, mpfr_get_d(t, MPFR_RNDN), mpfr_get_d(value, MPFR_RNDN),
                                       row->rounding, row->is_node, &error);
        if (status != HARDY_OK)
            complain((location){&file->table.file, row->line, -1}, "%s", error.message);
    }
    mpfr_clears(t, value, NULL);
    return status;
}

/* The estimate is made anew from the rows, so it also shows samples that were rounded or edited. */
static void warn_if_short(const hardy_fit *fit, const fit_file *file)
{
    double tolerance;
    number_read_log10(&tolerance, file->texts[FIT_TOLERANCE]);
    const double estimate = hardy_fit_log10_estimate(fit);
    if (estimate == -INFINITY)
        fprintf(stderr, "%s: warning: its samples are all alike, so this fit may have missed f\n",
                file->table.file.name);
    if (file->texts[FIT_RESULT] &&
        estimate <= tolerance + 1e-6) /* the margin is for another machine's rounding */
        return;
    buffer text = {0};
    number_add_power(&text, estimate, MPFR_RNDU);
    fprintf(
        stderr,
        "%s: warning: this fit has not met its tolerance; its estimated error is %s of its size\n",
        file->table.file.name, text.data);
    free(text.data);
}

hardy_status fit_file_restore(hardy_fit **fit, const fit_file *file)
{
    hardy_error error;
    hardy_status status =
        hardy_fit_new(fit, file->texts[FIT_INTERVAL], file->texts[FIT_FACTOR], &error);
    if (status != HARDY_OK) {
        complain(fit_key_location(file, FIT_INTERVAL), "in the interval or the factor: %s",
                 error.message);
        return status;
    }
    if (!file->texts[FIT_MODEL]) {
        complain(fit_key_location(file, FIT_MODEL),
                 "this fit has only samples so far; run the same "
                 "'hardy fit' again to finish it");
        return HARDY_BAD_INPUT;
    }
    if ((status = fit_file_add_samples(*fit, file)) != HARDY_OK)
        return status;
    status = hardy_fit_restore(*fit, file->texts[FIT_MODEL], &error);
    if (status == HARDY_OK)
        warn_if_short(*fit, file);
    else
        complain(fit_key_location(file, FIT_MODEL), "%s; run the same 'hardy fit' again to mend it",
                 error.message);
    return status;
}
