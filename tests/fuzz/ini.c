/* Reads the input as a config, as far as a run would before it computes. */
#include <stdint.h>

#include "config/config.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    config c = {0};
    if (source_decode(&c.document.file, "input.ini", (const char *)bytes, count) &&
        config_parse(&c))
        config_can_run(&c);
    config_clear(&c);
    return 0;
}
