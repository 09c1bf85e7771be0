/* Builds, stores and compares receipts. */
#include "text/receipt.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"

static const char *const roles[RECEIPT_ROLES + 1] = {"from", "named", "made", NULL};
/* The first line numbers the format, and the last shows that nothing was cut off. */
static const char first_line[] = "hardy receipt 1\n", last_line[] = "end\n";

void receipt_add(receipt *r, receipt_role role, const char *name, digest content)
{
    if (content == NO_DIGEST)
        return;
    char *one_line = text_format("%s", name);
    for (char *c = one_line; (c = strchr(c, '\n'));)
        *c = '?';
    r->lines = extend(r->lines, r->count, sizeof *r->lines);
    r->lines[r->count++] = (receipt_line){role, content, one_line};
}

void receipt_add_file(receipt *r, receipt_role role, const char *folder, const char *name)
{
    char *path = text_format("%s/%s", folder, name);
    receipt_add(r, role, name, digest_of_file(path));
    free(path);
}

void receipt_add_all(receipt *r, const receipt *others)
{
    for (long k = 0; k < others->count; k++)
        receipt_add(r, others->lines[k].role, others->lines[k].name, others->lines[k].content);
}

void receipt_clear(receipt *r)
{
    for (long k = 0; k < r->count; k++)
        free(r->lines[k].name);
    free(r->lines);
    *r = (receipt){0};
}

void receipt_write(file_set *files, const char *name, const receipt *sources)
{
    receipt all = {0};
    receipt_add_all(&all, sources);
    for (long k = 0; k < files->count; k++) {
        const folder_file *file = files->files[k];
        if (file->present)
            receipt_add(&all, RECEIPT_MADE, file->name,
                        digest_of(file->content.data, file->content.length));
    }
    buffer *out = file_set_write_aside(files, name);
    buffer_add(out, first_line);
    for (long k = 0; k < all.count; k++)
        buffer_printf(out, "%s %016" PRIx64 " %s\n", roles[all.lines[k].role], all.lines[k].content,
                      all.lines[k].name);
    buffer_add(out, last_line);
    receipt_clear(&all);
}

static bool read_line(receipt *r, char *line)
{
    char *rest = strchr(line, ' ');
    if (!rest)
        return false;
    *rest++ = '\0';
    const long role = name_index(line, roles);
    const digest content = strtoull(rest, &rest, 16);
    if (role < 0 || content == NO_DIGEST || *rest != ' ')
        return false;
    receipt_add(r, (receipt_role)role, rest + 1, content);
    return true;
}

static bool read_lines(receipt *r, char *text)
{
    for (char *end; strcmp(text, last_line) != 0; text = end + 1) {
        if (!(end = strchr(text, '\n')))
            return false;
        *end = '\0';
        if (!read_line(r, text))
            return false;
    }
    return true;
}

bool receipt_read(receipt *r, const char *folder, const char *name)
{
    *r = (receipt){0};
    buffer text = {0};
    char *path = text_format("%s/%s", folder, name);
    const bool read = file_read(&text, path) &&
                      strncmp(text.data, first_line, strlen(first_line)) == 0 &&
                      read_lines(r, text.data + strlen(first_line));
    free(path);
    free(text.data);
    return read;
}

digest receipt_digest(const receipt *r, receipt_role role, const char *name)
{
    for (long k = 0; k < r->count; k++)
        if (r->lines[k].role == role && strcmp(r->lines[k].name, name) == 0)
            return r->lines[k].content;
    return NO_DIGEST;
}

char *receipt_difference(const receipt *stored, const receipt *now, receipt_role role)
{
    for (long k = 0; k < stored->count; k++) {
        const receipt_line *line = &stored->lines[k];
        const digest content = receipt_digest(now, role, line->name);
        if (line->role == role && content != line->content)
            return text_format("%s %s", line->name,
                               content == NO_DIGEST ? "is missing" : "differs");
    }
    for (long k = 0; k < now->count; k++)
        if (now->lines[k].role == role &&
            receipt_digest(stored, role, now->lines[k].name) == NO_DIGEST)
            return text_format("%s is new", now->lines[k].name);
    return NULL;
}
