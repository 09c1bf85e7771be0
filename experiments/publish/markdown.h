/* Markdown in which users' text stays text. */
#ifndef HARDY_PUBLISH_MARKDOWN_H
#define HARDY_PUBLISH_MARKDOWN_H

#include "publish/page.h"

extern const dialect markdown_dialect;

void markdown_add_text(buffer *out, const char *text);
/* With its caption. */
void markdown_add_table(buffer *out, const table *t);

#endif
