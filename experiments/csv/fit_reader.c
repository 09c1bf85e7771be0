/* Finds the keys and rows wherever sorting has put them, and keeps all else as remarks. */
#include "csv/fit_reader.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/names.h"
#include "text/number.h"

static const csv_layout layout = {.all_of = (const char *const[]){"t", "value", "node", NULL},
                                  .advice = "names the columns 't', 'value' and 'node'"};

/* The text of a comment line, without a spreadsheet's quotes and empty cells; or NULL. */
static char *comment_of(const char *line)
{
    line += strspn(line, " \t\"");
    if (*line != '#')
        return NULL;
    size_t length = strlen(++line);
    while (length > 0 && strchr(" \t,;\"", line[length - 1]))
        length--;
    return text_trimmed(line, length);
}

/* A spreadsheet splits a key's line into cells, and saves them with its own quotes and delimiter.
 * This puts back the `separator` that the key uses. */
static void rejoin_cells(char *text, char separator)
{
    const bool has_decimal_commas = separator == ',' && strpbrk(text, ";\t");
    char *out = text;
    int depth = 0;
    for (const char *c = text; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        if (*c == ',' && has_decimal_commas && depth == 0 && is_digit(c[1]))
            *out++ = '.';
        else if (*c != '"')
            *out++ = (char)(strchr(",;\t", *c) ? separator : *c);
    }
    *out = '\0';
}

/* The number of the format; 0 if this is not the line that gives it. */
static long format_on(const char *line)
{
    char *text = comment_of(line);
    long format = 0;
    if (text && strncmp(text, fit_signature, strlen(fit_signature)) == 0)
        number_read_integer(&format, text + strlen(fit_signature), 1, INT_MAX);
    free(text);
    return format;
}

/* The key that the line gives, with its text in *value, to be freed; or -1. */
static long key_on(char **value, const char *line, long format)
{
    char *text = comment_of(line), *colon = text ? strchr(text, ':') : NULL;
    long key = -1;
    if (colon) {
        *colon = '\0';
        key = name_index(text, fit_keys);
    }
    if (format == 1 && (key == FIT_TABLE || (key > FIT_TOLERANCE && key < FIT_RESULT)))
        key = -1;
    *value = key >= 0 ? text_trimmed(colon + 1, strlen(colon + 1)) : NULL;
    free(text);
    return key;
}

/* A remark in format 1 that would now read as a key gets a second mark. */
static void add_remark(fit_file *file, const char *line, long format)
{
    const char *start = line + strspn(line, " \t,;\"");
    char *values[2];
    const bool is_own = key_on(&values[0], line, format) >= 0 || format_on(line) > 0;
    const bool is_like_key = key_on(&values[1], line, FIT_FORMAT) >= 0;
    free(values[0]);
    free(values[1]);
    if (*start && !is_own)
        buffer_printf(&file->remarks, "%s%s\n", line[0] == '#' && !is_like_key ? "" : "# ", line);
}

/* Sorting can move the signature from the top. */
static bool check_signature(long *format, const source *file)
{
    for (long line = 1; line <= file->count; line++) {
        if ((*format = format_on(file->lines[line - 1])) > 0)
            return *format <= FIT_FORMAT ||
                   REFUSE_AT(((location){file, line, -1}),
                             "this fit has format %ld, which needs a later hardy", *format);
    }
    return REFUSE_AT(((location){file, 1, -1}),
                     "this is not the file of a fit, which starts with '# %s%d'", fit_signature,
                     FIT_FORMAT);
}

static bool read_key(fit_file *file, long line)
{
    char *value;
    const long key = key_on(&value, file->table.file.lines[line - 1], file->format);
    if (key < 0)
        return true;
    if (file->texts[key]) {
        free(value);
        return REFUSE_AT(((location){&file->table.file, line, -1}),
                         "'%s' is given twice; are these two fits in one file?", fit_keys[key]);
    }
    file->texts[key] = value;
    file->lines[key] = line;
    if (key != FIT_RESULT && key != FIT_STOPPED)
        rejoin_cells(value, key == FIT_MODEL ? ';' : ',');
    if (key != FIT_PROGRAM)
        fit_unescape(value);
    return true;
}

/* Every line that is no row, key or header is the user's. */
static void read_remarks(fit_file *file)
{
    for (long line = 1, row = 0; line <= file->table.file.count; line++) {
        if (row < file->table.count && file->table.rows[row].line == line)
            row++;
        else if (line != file->table.header.line)
            add_remark(file, file->table.file.lines[line - 1], file->format);
    }
}

static long rounding_column(const fit_file *file)
{
    return file->format > 1 ? csv_column(&file->table, "rounding") : -1;
}

static void read_further_cells(fit_row *own, const fit_file *file, long row)
{
    const csv_table *table = &file->table;
    buffer text = {0};
    for (long k = 0; k < table->rows[row].count; k++) {
        const char *cell = csv_cell_text(table, row, k);
        if (*cell && k != rounding_column(file) &&
            (k >= table->header.count ||
             name_index(table->header.cells[k].text, layout.all_of) < 0))
            buffer_printf(&text, "%s%s", text.data || *cell != '#' ? " " : "",
                          cell + (!text.data && *cell == '#'));
    }
    fit_row_set_remark(own, text.data);
    free(text.data);
}

static bool check_keys(const fit_file *file)
{
    long digits;
    double tolerance;
    if (!file->texts[FIT_EXPRESSION] + !file->texts[FIT_PROGRAM] + !file->texts[FIT_TABLE] != 2 ||
        !file->texts[FIT_INTERVAL] || !file->texts[FIT_TOLERANCE])
        return REFUSE_AT(
            ((location){&file->table.file, 1, -1}),
            "a fit names its expression, program or table, its interval and its tolerance");
    if (!number_read_log10(&tolerance, file->texts[FIT_TOLERANCE]) || tolerance < -MAX_DIGITS)
        return REFUSE_AT(fit_key_location(file, FIT_TOLERANCE), "this is not a tolerance");
    if (file->texts[FIT_EXPRESSION] &&
        !(file->texts[FIT_DIGITS] &&
          number_read_integer(&digits, file->texts[FIT_DIGITS], 1, MAX_DIGITS)))
        return REFUSE_AT(fit_key_location(file, FIT_DIGITS),
                         "the fit of an expression gives its digits, "
                         "from 1 to %d",
                         MAX_DIGITS);
    return true;
}

static bool read_cell(buffer *cell, const fit_file *file, long row, const char *name)
{
    const long column = csv_column(&file->table, name);
    const char *text = csv_cell_text(&file->table, row, column);
    if (file->format > 1 && strcmp(name, "value") == 0 && name_equals(text, "nan")) {
        buffer_add(cell, "nan");
        return true;
    }
    mpfr_t number;
    mpfr_init2(number, DBL_MANT_DIG);
    const bool is_finite = fit_file_number(number, file, text) && mpfr_number_p(number);
    mpfr_clear(number);
    number_add_as_written(cell, text);
    return is_finite || REFUSE_AT(csv_location(&file->table, row, column),
                                  "'%.60s' is not a finite number", text);
}

static bool read_row(fit_file *file, long row)
{
    const csv_table *table = &file->table;
    const char *mark = csv_text(table, row, "node");
    if (!*mark) {
        note_at(csv_location(table, row, -1), "this row was cut short, and is left out");
        if (row < table->count - 1) /* a crash cuts only the last, so this one is the user's */
            add_remark(file, table->file.lines[table->rows[row].line - 1], file->format);
        return true;
    }
    long is_node;
    if (!number_read_integer(&is_node, mark, 0, 1))
        return REFUSE_AT(csv_location(table, row, csv_column(table, "node")), "'node' is 0 or 1");
    const char *rounding = csv_cell_text(table, row, rounding_column(file));
    const double size = *rounding ? number_read_double(rounding) : 0;
    if (!(size >= 0 && size < INFINITY))
        return REFUSE_AT(csv_location(table, row, rounding_column(file)),
                         "'rounding' is empty, or a positive number");
    buffer cells[2] = {{0}, {0}};
    const bool is_good =
        read_cell(&cells[0], file, row, "t") && read_cell(&cells[1], file, row, "value");
    if (is_good) {
        fit_row *own = fit_file_add_row(file, cells[0].data, cells[1].data);
        own->is_node = is_node;
        own->rounding = size;
        own->line = table->rows[row].line;
        read_further_cells(own, file, row);
    }
    free(cells[0].data);
    free(cells[1].data);
    return is_good;
}

bool fit_file_parse(fit_file *file)
{
    csv_table *table = &file->table;
    bool is_good = check_signature(&file->format, &table->file);
    for (long line = 1; line <= table->file.count && is_good; line++)
        is_good = read_key(file, line);
    is_good = is_good && check_keys(file) && csv_parse(table, &layout) &&
              csv_has_one_decimal_mark(table, csv_column(table, "t")) &&
              csv_has_one_decimal_mark(table, csv_column(table, "value"));
    if (is_good)
        read_remarks(file);
    for (long row = 0; row < table->count && is_good; row++)
        is_good = read_row(file, row);
    if (is_good)
        fit_file_place_rows(file);
    return is_good;
}

/* A crash can leave zero bytes where a write was under way. In UTF-16 they are parts of letters. */
static bool read_source(source *text, const char *path)
{
    buffer bytes = {0};
    *text = (source){0};
    bool is_read = source_read_bytes(&bytes, path, MOST_CSV_BYTES);
    const bool is_wide = bytes.length < 2 || !bytes.data[0] || !bytes.data[1] ||
                         (unsigned char)bytes.data[0] >= 0xfe;
    for (size_t k = 0; k < bytes.length && !is_wide; k++)
        bytes.data[k] = (char)(bytes.data[k] ? bytes.data[k] : '\n');
    is_read = is_read && source_decode(text, source_name(path), bytes.data, bytes.length);
    free(bytes.data);
    return is_read;
}

bool fit_file_read(fit_file *file, const char *path)
{
    *file = (fit_file){0};
    return read_source(&file->table.file, path) && fit_file_parse(file);
}

void fit_file_merge(fit_file *file, const char *path)
{
    source theirs = {0};
    buffer ours = {0};
    fit_file_format(&ours, file);
    const bool is_read = access(path, F_OK) == 0 && read_source(&theirs, path);
    for (long line = 0; is_read && line < theirs.count; line++) {
        char *whole = text_format("\n%s\n", theirs.lines[line]);
        if (!strstr(ours.data, whole))
            add_remark(file, theirs.lines[line], FIT_FORMAT);
        free(whole);
    }
    source_clear(&theirs);
    free(ours.data);
}
