/* Passes each part of a document to its dialect. */
#include "publish/page.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"

void page_open(page *p, block_kind kind)
{
    buffer_add(&p->body, p->markup->blocks[kind].opening);
}

void page_close(page *p, block_kind kind)
{
    buffer_add(&p->body, p->markup->blocks[kind].closing);
}

void page_text(page *p, const char *text)
{
    p->markup->text(&p->body, text);
}

void page_code(page *p, const char *text)
{
    p->markup->code(&p->body, text);
}

void page_block(page *p, block_kind kind, const char *text)
{
    if (!text)
        return;
    page_open(p, kind);
    page_text(p, text);
    page_close(p, kind);
}

void page_heading(page *p, int level, const char *anchor, const char *text, const char *code)
{
    p->markup->heading(p, level, anchor, text, code);
}

/* Always relative: no name can make it start with a scheme, or with the slashes of a host. */
static char *address_of(const char *folder, const char *file)
{
    char *path = text_format("%s/%s", folder, file);
    buffer address = {0};
    for (const char *c = path + strspn(path, "/"); *c; c++)
        if (is_letter(*c) || is_digit(*c) || strchr("-_./", *c))
            buffer_add_bytes(&address, c, 1);
        else
            buffer_printf(&address, "%%%02X", (unsigned char)*c);
    free(path);
    return buffer_take(&address);
}

void page_link(page *p, const char *text, const char *folder, const char *file)
{
    char *address = address_of(folder, file);
    p->markup->link(&p->body, text, address);
    free(address);
}

void page_link_within(page *p, const char *text, const char *anchor)
{
    char *address = text_format("#%s", anchor);
    p->markup->link(&p->body, text, address);
    free(address);
}

void page_figure(page *p, const char *caption, const char *folder, const char *file)
{
    char *address = address_of(folder, file);
    p->markup->figure(&p->body, caption, address);
    free(address);
}

void page_table(page *p, const table *t)
{
    p->markup->table(&p->body, t);
}

void page_end_summary(page *p)
{
    p->summary = p->body;
    p->body = (buffer){0};
}

void page_finish(buffer *out, page *p, const char *title)
{
    buffer *parts[] = {&p->summary, &p->contents, &p->body};
    for (long k = 0; k < COUNT_OF(parts); k++)
        buffer_add(parts[k], "");
    p->markup->assemble(out, title, p);
    for (long k = 0; k < COUNT_OF(parts); k++)
        free(buffer_take(parts[k]));
}
