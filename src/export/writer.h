/* Source text under way, and the texts of a language filled in. */
#ifndef HARDY_EXPORT_WRITER_H
#define HARDY_EXPORT_WRITER_H

#include "base/buffer.h"
#include "base/numeral.h"
#include "export/language.h"

typedef struct {
    buffer out;
    const language *to;
    const char *name;
} writer;

void writer_fill(buffer *out, const writer *w, const char *text, const char *const *arguments);
#define FILL(out, w, text, ...) writer_fill(out, w, text, (const char *const[]){__VA_ARGS__})
/* A number that both languages take for a double. */
numeral writer_literal(const writer *w, double x);
#define LITERAL(w, x) writer_literal(w, x).text
#define INDEX(k) numeral_exact((double)(k)).text
void writer_add_row(writer *w, const double *numbers, long count);
/* The text of a part, which is never NULL; a lack of memory passes to the writer. */
const char *writer_text(writer *w, const buffer *part);

#endif
