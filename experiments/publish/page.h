/* A document written once for any markup. Each markup is a dialect: markdown.c and html.c. */
#ifndef HARDY_PUBLISH_PAGE_H
#define HARDY_PUBLISH_PAGE_H

#include "publish/table.h"

typedef enum {
    BLOCK_PARAGRAPH,
    BLOCK_WARNING,
    BLOCK_SUCCESS,
    BLOCK_FAILURE,
    BLOCK_LIST,
    BLOCK_ITEM,
    BLOCK_KINDS
} block_kind;

typedef struct page page;

/* Whatever is called a text is escaped by the dialect. An address needs no escaping. */
typedef struct {
    const char *extension;
    struct {
        const char *opening, *closing;
    } blocks[BLOCK_KINDS];
    void (*text)(buffer *out, const char *text);
    void (*code)(buffer *out, const char *text);
    void (*link)(buffer *out, const char *text, const char *address);
    void (*figure)(buffer *out, const char *text, const char *address);
    void (*table)(buffer *out, const table *t);
    /* `code` follows the text, unless it is NULL. */
    void (*heading)(page *p, int level, const char *anchor, const char *text, const char *code);
    void (*assemble)(buffer *out, const char *title, const page *p);
} dialect;

/* Starts as {.markup = dialect}. */
struct page {
    const dialect *markup;
    buffer summary, contents, body; /* in the order in which they are shown */
};

void page_open(page *p, block_kind kind);
void page_close(page *p, block_kind kind);
void page_text(page *p, const char *text);
void page_code(page *p, const char *text);
/* A whole block of text; nothing if that is NULL. */
void page_block(page *p, block_kind kind, const char *text);
/* Level 2 is a section, and 3 a part of one. An anchor holds only letters, digits and hyphens. */
void page_heading(page *p, int level, const char *anchor, const char *text, const char *code);
/* To `file` in `folder`, which is seen from the page's own; "" is the folder itself. */
void page_link(page *p, const char *text, const char *folder, const char *file);
void page_link_within(page *p, const char *text, const char *anchor);
void page_figure(page *p, const char *caption, const char *folder, const char *file);
void page_table(page *p, const table *t);
/* What has been written so far will stand before the table of contents. */
void page_end_summary(page *p);
/* Adds the whole document to `out`, and clears the page. */
void page_finish(buffer *out, page *p, const char *title);

#endif
