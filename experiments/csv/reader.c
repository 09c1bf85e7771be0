#include "csv/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "text/number.h"

enum { MOST_BYTES = 1000000000 };

static const char delimiters[] = "\t;, ";
static const char comment_marks[] = "#%!";

/* The exact spelling comes first: R names its index column X. */
static long column_in(const csv_row *header, const char *name)
{
    for (long k = 0; k < header->count; k++)
        if (strcmp(header->cells[k].text, name) == 0)
            return k;
    for (long k = 0; k < header->count; k++)
        if (name_equals(header->cells[k].text, name))
            return k;
    return -1;
}

static bool names_the_columns(const csv_row *row, const csv_layout *layout)
{
    bool found = !layout->one_of;
    for (const char *const *name = layout->one_of; name && *name; name++)
        found |= column_in(row, *name) >= 0;
    for (const char *const *name = layout->all_of; name && *name; name++)
        found &= column_in(row, *name) >= 0;
    return found;
}

/* A spreadsheet's #N/A or #DIV/0! is a bad value, not a comment. */
static bool is_comment(const char *line)
{
    static const char *const errors[] = {"#N/A", "#DIV/", "#VALUE!", "#NUM!", "#REF!", "#NAME?"};
    line += strspn(line, " \t");
    for (long k = 0; k < COUNT_OF(errors); k++)
        if (strncmp(line, errors[k], strlen(errors[k])) == 0)
            return false;
    return *line && (strchr(comment_marks, *line) || strncmp(line, "\"# ", 3) == 0);
}

static bool is_blank(const char *line)
{
    for (line += strspn(line, " \t,;"); strncmp(line, "\"\"", 2) == 0;)
        line += 2 + strspn(line + 2, " \t,;");
    return *line == '\0';
}

static bool holds_no_data(const char *line)
{
    return is_comment(line) || is_blank(line);
}

/* Whether some field is a number, whatever the delimiter. */
static bool holds_number(const char *line)
{
    bool found = false;
    while (*line && !found) {
        const size_t length = strcspn(line, "\t;,\" ");
        char *field = text_trimmed(line, length);
        found = !isnan(number_read_double(field));
        free(field);
        line += length + (line[length] != '\0');
    }
    return found;
}

/* NumPy puts its header in a comment, where a label such as "columns:" may precede it. Returns the
 * delimiter that makes the line a header, or 0. */
static char try_header(csv_table *table, long line, const csv_layout *layout)
{
    const char *text = table->file.lines[line - 1], *label = strstr(text, ": ");
    const long start = is_comment(text) && label ? label + 2 - text : (long)strspn(text, "#%! ");
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        csv_row row;
        fields_split(&row, &table->file, line, line, start, *delimiter);
        if (names_the_columns(&row, layout)) {
            fields_clear(&table->header);
            table->header = row;
            return *delimiter;
        }
        fields_clear(&row);
    }
    return 0;
}

/* The last line before the numbers that could be the header is it. */
static char find_header(csv_table *table, const csv_layout *layout)
{
    char delimiter = 0;
    bool is_commented = true;
    for (long line = 1; line <= table->file.count; line++) {
        const char *text = table->file.lines[line - 1];
        const char found =
            (char)(is_commented || !is_comment(text) ? try_header(table, line, layout) : 0);
        if (found) {
            delimiter = found;
            is_commented = is_comment(text);
        } else if (delimiter && !is_comment(text) && holds_number(text)) {
            break;
        }
    }
    return delimiter;
}

static long first_data_line(const csv_table *table)
{
    long line = table->header.line + 1;
    while (line <= table->file.count && holds_no_data(table->file.lines[line - 1]))
        line++;
    return line;
}

/* NumPy writes a header as it is given, whatever separates the numbers. */
static char data_delimiter(const csv_table *table, char of_header)
{
    const long line = first_data_line(table);
    if (table->header.count < 2 || line > table->file.count)
        return (char)(table->header.count < 2 ? '\t' : of_header);
    const bool is_commented = is_comment(table->file.lines[table->header.line - 1]);
    for (const char *delimiter = delimiters; *delimiter && is_commented; delimiter++) {
        csv_row row;
        fields_split(&row, &table->file, line, line, 0, *delimiter);
        const bool fits = row.count == table->header.count;
        fields_clear(&row);
        if (fits)
            return *delimiter;
    }
    return of_header;
}

static bool check_width(const csv_table *table, const csv_row *row, char delimiter)
{
    const long expected = table->header.count;
    if (expected == 0 && strchr(row->cells[0].text, ','))
        return REFUSE_AT(((location){&table->file, row->line, -1}),
                         "expected one number a line; for decimal commas, put the column's name "
                         "on the first line");
    for (long k = expected ? expected : 1; k < row->count; k++)
        if (row->cells[k].text[0] && !strchr(comment_marks, row->cells[k].text[0]))
            return REFUSE_AT(((location){&table->file, row->line, row->cells[k].column}),
                             "this row has more fields than the %ld expected%s",
                             expected ? expected : 1,
                             delimiter == ',' ? "; decimal commas need semicolons between fields"
                                              : "; row names need a heading too");
    if (delimiter == ' ' && row->count < expected)
        return REFUSE_AT(((location){&table->file, row->line, -1}),
                         "a value is missing: this row has %ld fields, and the header has %ld",
                         row->count, expected);
    return true;
}

static bool read_rows(csv_table *table, char delimiter)
{
    for (long line = table->header.line + 1; line <= table->file.count; line++) {
        if (holds_no_data(table->file.lines[line - 1]))
            continue;
        table->rows = extend(table->rows, table->count, sizeof *table->rows);
        csv_row *row = &table->rows[table->count++];
        line = fields_split(row, &table->file, line, table->file.count, 0, delimiter);
        if (line == 0)
            return REFUSE_AT(((location){&table->file, row->line, -1}), "a quote is never closed");
        if (!check_width(table, row, delimiter))
            return false;
    }
    return true;
}

/* A later column that `name` could mean as well as the first, or -1. */
static long rival_column(const csv_row *header, const char *name)
{
    const long first = column_in(header, name);
    if (first < 0)
        return -1;
    const bool is_exact = strcmp(header->cells[first].text, name) == 0;
    for (long k = first + 1; k < header->count; k++)
        if (is_exact ? strcmp(header->cells[k].text, name) == 0
                     : name_equals(header->cells[k].text, name))
            return k;
    return -1;
}

static bool has_unique_names(const csv_table *table, const char *const *names)
{
    for (const csv_row *header = &table->header; names && *names; names++) {
        const long rival = rival_column(header, *names);
        if (rival >= 0)
            return REFUSE_AT(((location){&table->file, header->line, header->cells[rival].column}),
                             "there are two columns named '%s'", *names);
    }
    return true;
}

bool csv_has_one_decimal_mark(const csv_table *table, long column)
{
    long first_line[2] = {0, 0}; /* with a point, and with a comma */
    for (long row = 0; row < table->count; row++) {
        const char *text = csv_cell_text(table, row, column), *mark = strpbrk(text, ".,");
        if (!mark)
            continue;
        const bool is_comma = *mark == ',';
        if (first_line[!is_comma])
            return REFUSE_AT(
                csv_location(table, row, column),
                "'%.60s' has a %s, but line %ld has a %s; one of them may mark thousands, "
                "so write the column without such marks",
                text, is_comma ? "comma" : "point", first_line[!is_comma],
                is_comma ? "point" : "comma");
        if (!first_line[is_comma])
            first_line[is_comma] = table->rows[row].line;
    }
    return true;
}

bool csv_parse(csv_table *table, const csv_layout *layout)
{
    const location top = {&table->file, 1, -1};
    const char delimiter = find_header(table, layout);
    const long first = first_data_line(table);
    if (!delimiter && first > table->file.count)
        return REFUSE_AT(top, "the file is empty");
    if (!delimiter && !(layout->may_be_bare && holds_number(table->file.lines[first - 1])))
        return REFUSE_AT(((location){&table->file, first, -1}), "no header line %s",
                         layout->advice);
    return has_unique_names(table, layout->all_of) && has_unique_names(table, layout->one_of) &&
           read_rows(table, data_delimiter(table, delimiter));
}

bool csv_read(csv_table *table, const char *path, const csv_layout *layout)
{
    *table = (csv_table){0};
    return source_read(&table->file, path, MOST_BYTES) && csv_parse(table, layout);
}

void csv_clear(csv_table *table)
{
    for (long k = 0; k < table->count; k++)
        fields_clear(&table->rows[k]);
    fields_clear(&table->header);
    free(table->rows);
    source_clear(&table->file);
    *table = (csv_table){0};
}

long csv_column(const csv_table *table, const char *name)
{
    return column_in(&table->header, name);
}

const char *csv_cell_text(const csv_table *table, long row, long column)
{
    return column >= 0 && column < table->rows[row].count ? table->rows[row].cells[column].text
                                                          : "";
}

location csv_location(const csv_table *table, long row, long column)
{
    const csv_row *cells = &table->rows[row];
    const bool is_there = column >= 0 && column < cells->count;
    return (location){&table->file, cells->line, is_there ? cells->cells[column].column : -1};
}

const char *csv_text(const csv_table *table, long row, const char *name)
{
    const char *text = csv_cell_text(table, row, csv_column(table, name));
    return text + (text[0] == '\'' && csv_needs_apostrophe(text + 1));
}

double csv_number(const csv_table *table, long row, const char *name)
{
    return number_read_double(csv_cell_text(table, row, csv_column(table, name)));
}
