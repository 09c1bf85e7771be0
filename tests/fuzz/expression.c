/* Parses the input, and evaluates it in all three ways. */
#include <stdint.h>
#include <stdlib.h>

#include "expression/path.h"
#include "text/buffer.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    char *text = text_trimmed(count ? (const char *)bytes : "", count);
    expression *e;
    if (expression_parse(&e, text, (const binding[]){{"x", NULL}, {NULL, NULL}}, NULL) ==
        HARDY_OK) {
        arb_ptr terms = _arb_vec_init(4);
        acb_t value;
        acb_init(value);
        expression_double(e, 0);
        arb_set_d(terms + 3, 7.5);
        expression_series(terms, 3, e, terms + 3, (accuracy){.bits = 64, .spare_bits = 2048});
        expression_continue(value, e, 0.25, 1);
        acb_clear(value);
        _arb_vec_clear(terms, 4);
    }
    expression_free(e);
    free(text);
    return 0;
}
