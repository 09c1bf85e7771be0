/* Reads the input as a config, as far as a run would before it computes. */
#include <stdint.h>

#include "config/config.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    config c = {0};
    if (source_decode(&c.document.file, "input.ini", (const char *)bytes, count) &&
        config_parse(&c) && config_can_run(&c) && c.named.case_count > 1) {
        config last;
        if (config_read_case(&last, &c, c.named.case_count - 1))
            config_can_run(&last);
        config_clear(&last);
    }
    config_clear(&c);
    return 0;
}
