/* Finds a table's header, delimiter and decimal mark, and reads its cells. */
#include "csv/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/balls.h"
#include "base/names.h"
#include "csv/points.h"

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

/* NumPy puts its header in a comment, where a label such as "columns:" may precede it. */
static long header_start(const char *text)
{
    const char *label = strstr(text, ": ");
    return is_comment(text) && label ? label + 2 - text : (long)strspn(text, "#%! ");
}

/* Numbers, and no word that would make it a title; but a row may have a word among its numbers. */
static bool is_row_of_numbers(const csv_table *table, long line, char delimiter)
{
    const char *text = table->file.lines[line - 1];
    if (holds_no_data(text))
        return false;
    csv_row row;
    fields_split(&row, &table->file, line, line, 0, delimiter);
    long numbers = 0, words = 0;
    for (long k = 0; k < row.count; k++) {
        const char *cell = row.cells[k].text;
        const bool is_number = !isnan(number_read_double(cell)) || number_is_complex(cell);
        numbers += is_number;
        words += !is_number && cell[0] && !strchr(comment_marks, cell[0]) &&
                 name_index(cell, (const char *const[]){"nan", "-nan", "NA", NULL}) < 0;
    }
    const bool is_row =
        numbers > 0 && (words == 0 || (numbers > 1 && row.count == table->header.count));
    fields_clear(&row);
    return is_row;
}

static long first_data_line(const csv_table *table, long line)
{
    while (line <= table->file.count && holds_no_data(table->file.lines[line - 1]))
        line++;
    return line;
}

/* A comment is a header only if the rows have a field for each column that it would name. */
static bool comment_fits(const csv_table *table, const csv_row *names, char of_names,
                         const csv_layout *layout)
{
    long line = first_data_line(table, names->line);
    line = line > table->file.count ? first_data_line(table, 1) : line;
    bool fits = line > table->file.count;
    for (const char *delimiter = delimiters; *delimiter && !fits; delimiter++) {
        csv_row row;
        fields_split(&row, &table->file, line, line, 0, *delimiter);
        const csv_row named = {names->cells, FLINT_MIN(row.count, names->count), names->line};
        fits = of_names == ' ' ? row.count >= names->count : names_the_columns(&named, layout);
        fields_clear(&row);
    }
    return fits;
}

/* Returns the delimiter that makes the line a header, or 0. */
static char try_header(csv_table *table, long line, const csv_layout *layout)
{
    const long start = header_start(table->file.lines[line - 1]);
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        csv_row row;
        fields_split(&row, &table->file, line, line, start, *delimiter);
        if (names_the_columns(&row, layout) && (!is_comment(table->file.lines[line - 1]) ||
                                                comment_fits(table, &row, *delimiter, layout))) {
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

/* NumPy writes a header as it is given, whatever separates the numbers. */
static char data_delimiter(const csv_table *table, char of_header)
{
    const long line = first_data_line(table, table->header.line + 1);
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

/* R's write.table starts each row with its name, in quotes, and gives the names no heading. Returns
 * the delimiter with which the line has such a name and `width` fields more, or 0. */
static char row_name_delimiter(const csv_table *table, long line, long width)
{
    const char *text = table->file.lines[line - 1];
    const char *end = text[0] == '"' ? strchr(text + 1, '"') : NULL;
    if (!end || !end[1] || !strchr(delimiters, end[1]) || !number_starts(end + 2) ||
        end[2 + strspn(end + 2, " ")] == '"')
        return 0;
    csv_row row;
    fields_split(&row, &table->file, line, line, 0, end[1]);
    const bool fits = row.count == width + 1 && number_starts(row.cells[width].text);
    fields_clear(&row);
    return (char)(fits ? end[1] : 0);
}

static void prepend_empty_name(csv_row *header)
{
    header->cells = extend(header->cells, header->count, sizeof *header->cells);
    memmove(header->cells + 1, header->cells, (size_t)header->count++ * sizeof *header->cells);
    header->cells[0] = (csv_cell){text_format("%s", ""), 0};
}

/* The number of fields, and whether they are all numbers. */
static long width_of(bool *is_numeric, const csv_table *table, long line, char delimiter)
{
    csv_row row;
    fields_split(&row, &table->file, line, line, 0, delimiter);
    long width = row.count;
    while (width > 1 && !row.cells[width - 1].text[0])
        width--;
    *is_numeric = true;
    for (long k = 0; k < width; k++)
        *is_numeric &=
            !isnan(number_read_double(row.cells[k].text)) || number_is_complex(row.cells[k].text);
    fields_clear(&row);
    return width;
}

/* The first that splits the line into numbers; or else the first that splits it at all. */
static char numbers_delimiter(const csv_table *table, long line)
{
    char splitting = 0;
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        bool is_numeric;
        if (width_of(&is_numeric, table, line, *delimiter) < 2)
            continue;
        if (is_numeric)
            return *delimiter;
        splitting = (char)(splitting ? splitting : *delimiter);
    }
    return (char)(splitting ? splitting : '\t');
}

/* Takes the line as the header if it has a name for each field of the line `first`. */
static bool try_any_header(csv_table *table, long line, long first, long width)
{
    const long start = header_start(table->file.lines[line - 1]);
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        fields_split(&table->header, &table->file, line, line, start, *delimiter);
        if (row_name_delimiter(table, first, table->header.count))
            prepend_empty_name(&table->header);
        if (table->header.count == width)
            return true;
        fields_clear(&table->header);
    }
    return false;
}

/* Finds the table by its numbers. Returns the line on which they start, or 0. */
static long find_unnamed(csv_table *table, char *delimiter)
{
    char *const *lines = table->file.lines;
    long first = 1;
    while (first <= table->file.count &&
           (holds_no_data(lines[first - 1]) || !number_starts(lines[first - 1])))
        first++;
    if (first > table->file.count)
        return 0;
    bool is_numeric;
    *delimiter = numbers_delimiter(table, first);
    const long width = width_of(&is_numeric, table, first, *delimiter);
    /* A row with a bad first field must not pass for a title, and be dropped. */
    for (long line = first - 1; line >= 1; line--)
        if (!holds_no_data(lines[line - 1]) && holds_number(lines[line - 1]) &&
            width_of(&is_numeric, table, line, *delimiter) == width)
            first = line;
    for (long line = first - 1; line >= 1; line--) {
        if (!is_blank(lines[line - 1]) && try_any_header(table, line, first, width))
            return first;
        if (!holds_no_data(lines[line - 1]))
            break;
    }
    while (table->header.count < width)
        prepend_empty_name(&table->header);
    return first;
}

static bool check_width(const csv_table *table, const csv_row *row, char delimiter)
{
    const long expected = table->header.count;
    if (expected == 0 && strchr(row->cells[0].text, ',') && !strchr(row->cells[0].text, '('))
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

/* Sorting a file can put rows above its header. */
static bool read_rows(csv_table *table, long first, char delimiter)
{
    for (long line = 1; line <= table->file.count; line++) {
        if (line < first ? line == table->header.line || !is_row_of_numbers(table, line, delimiter)
                         : holds_no_data(table->file.lines[line - 1]))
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
        if (!mark || number_is_complex(text) || strchr(text, '('))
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

/* Under a single name, 1,2 could also be two values. */
static void note_decimal_comma(const csv_table *table)
{
    for (long row = 0; row < table->count && table->header.count == 1; row++) {
        const char *text = table->rows[row].cells[0].text;
        if (strchr(text, ',') && !isnan(number_read_double(text))) {
            note_at(csv_location(table, row, 0), "the comma in '%.40s' is taken as a decimal comma",
                    text);
            return;
        }
    }
}

/* Sets the header, the first line below it, and the delimiter of the rows. */
static bool find_table(csv_table *table, const csv_layout *layout, long *first, char *delimiter)
{
    const char of_header = find_header(table, layout);
    *first = first_data_line(table, table->header.line + 1);
    *delimiter = data_delimiter(table, of_header);
    if (*first > table->file.count)
        return of_header || REFUSE_AT(((location){&table->file, 1, -1}), "the file is empty");
    if (of_header) {
        const char after_name = row_name_delimiter(table, *first, table->header.count);
        if (after_name) {
            prepend_empty_name(&table->header);
            *delimiter = after_name;
        }
        return true;
    }
    const location top = {&table->file, *first, -1};
    if (layout->may_be_bare && (holds_number(table->file.lines[*first - 1]) ||
                                point_is_constant(table->file.lines[*first - 1])))
        return true;
    return (layout->may_be_unnamed && (*first = find_unnamed(table, delimiter)) > 0) ||
           REFUSE_AT(top, "no header line %s", layout->advice);
}

bool csv_parse(csv_table *table, const csv_layout *layout)
{
    long first;
    char delimiter;
    if (!find_table(table, layout, &first, &delimiter) ||
        !has_unique_names(table, layout->all_of) || !has_unique_names(table, layout->one_of) ||
        !read_rows(table, first, delimiter))
        return false;
    note_decimal_comma(table);
    return true;
}

bool csv_read(csv_table *table, const char *path, const csv_layout *layout)
{
    *table = (csv_table){0};
    return source_read(&table->file, path, MOST_CSV_BYTES) && csv_parse(table, layout);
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
