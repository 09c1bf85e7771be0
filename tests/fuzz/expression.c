/* Parses the input, and evaluates it in real balls, series, the plane and enclosures. */
#include <stdint.h>
#include <stdlib.h>

#include "expression/curvature.h"
#include "expression/enclosure.h"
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
        curvature_above(e, -0.5, 0.25, 0, 64);
        enclosure values;
        if (enclosure_init(&values, e))
            enclosure_over(&values, -0.5, INFINITY, 64);
        enclosure_clear(&values);
        acb_clear(value);
        _arb_vec_clear(terms, 4);
    }
    expression_free(e);
    free(text);
    return 0;
}
