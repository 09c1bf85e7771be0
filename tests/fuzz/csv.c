/* Reads the input as samples, and builds their interpolant. */
#include <stdint.h>

#include "csv/samples.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    static hardy_space *space;
    if (!space)
        hardy_space_new_interval(&space, "sech(x)", "1", "0, 1", "se", NULL);
    csv_table table = {0};
    hardy_interpolant *interpolant = NULL;
    sample_digits held;
    if (source_decode(&table.file, "input.csv", (const char *)bytes, count) &&
        csv_parse(&table, &samples_layout))
        samples_interpolate(&interpolant, &held, space, &table, 0);
    hardy_interpolant_free(interpolant);
    csv_clear(&table);
    return 0;
}
