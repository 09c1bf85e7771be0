/* Reads the input as the file of a fit, then evaluates and exports that. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "csv/fit_reader.h"
#include "csv/fit_restore.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    fit_file file = {0};
    hardy_fit *fit = NULL;
    if (source_decode(&file.table.file, "input.fit", (const char *)bytes, count) &&
        fit_file_parse(&file) && fit_file_restore(&fit, &file) == HARDY_OK) {
        double points[] = {-1, 0, 1e-300, 0.5, 1, INFINITY};
        hardy_fit_eval_doubles(fit, COUNT_OF(points), points, points, NULL);
        char *text, *title = fit_file_function(&file);
        hardy_fit_export(&text, fit, "c", "f", title, NULL, NULL);
        free(title);
        free(text);
    }
    hardy_fit_free(fit);
    fit_file_clear(&file);
    return 0;
}
