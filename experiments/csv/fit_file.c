/* Reads and formats the file of a fit, and turns it into a fit again. */
#include "csv/fit_file.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/names.h"
#include "csv/points.h"
#include "map/interval.h"

enum { FORMAT = 2, MOST_BYTES = 1000000000 };

static const char signature[] = "hardy fit ";
static const char *const keys[] = {"expression", "program",   "table",   "interval", "factor",
                                   "digits",     "tolerance", "goal",    "within",   "start",
                                   "failures",   "result",    "stopped", "model",    NULL};
/* A sample that is rounded by more than this share of the tolerance would hold a fit back. */
static const double harmless_rounding = 0.01;

static const csv_layout layout = {.all_of = (const char *const[]){"t", "value", "node", NULL},
                                  .advice = "names the columns 't', 'value' and 'node'"};

/* Bytes that an editor or a spreadsheet might change, or that would end the line, become %XX. */
static void add_escaped(buffer *out, const char *text, const char *also)
{
    for (; *text; text++)
        if (*text < ' ' || *text > '~' || *text == '%' || *text == '"' || strchr(also, *text))
            buffer_printf(out, "%%%02X", (unsigned char)*text);
        else
            buffer_add_bytes(out, text, 1);
}

static void unescape(char *text)
{
    char *out = text;
    for (; *text; text++) {
        const bool is_code =
            text[0] == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2]);
        if (is_code) {
            *out = (char)strtol((const char[]){text[1], text[2], '\0'}, NULL, 16);
            out += *out != '\0'; /* %00 is an empty word */
            text += 2;
        } else {
            *out++ = *text;
        }
    }
    *out = '\0';
}

char *fit_program_text(char *const *words, long count)
{
    buffer text = {0};
    for (long k = 0; k < count; k++) {
        buffer_add(&text, k ? " " : "");
        add_escaped(&text, words[k], " ,;");
        buffer_add(&text, *words[k] ? "" : "%00");
    }
    return buffer_take(&text);
}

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
    if (text && strncmp(text, signature, strlen(signature)) == 0)
        number_read_integer(&format, text + strlen(signature), 1, INT_MAX);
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
        key = name_index(text, keys);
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
    const bool is_like_key = key_on(&values[1], line, FORMAT) >= 0;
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
            return *format <= FORMAT ||
                   REFUSE_AT(((location){file, line, -1}),
                             "this fit has format %ld, which needs a later hardy", *format);
    }
    return REFUSE_AT(((location){file, 1, -1}),
                     "this is not the file of a fit, which starts with '# %s%d'", signature,
                     FORMAT);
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
                         "'%s' is given twice; are these two fits in one file?", keys[key]);
    }
    file->texts[key] = value;
    file->lines[key] = line;
    if (key != FIT_RESULT && key != FIT_STOPPED)
        rejoin_cells(value, key == FIT_MODEL ? ';' : ',');
    if (key != FIT_PROGRAM)
        unescape(value);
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

static location key_location(const fit_file *file, fit_key key)
{
    return (location){&file->table.file, FLINT_MAX(1, file->lines[key]), -1};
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
        return REFUSE_AT(key_location(file, FIT_TOLERANCE), "this is not a tolerance");
    if (file->texts[FIT_EXPRESSION] &&
        !(file->texts[FIT_DIGITS] &&
          number_read_integer(&digits, file->texts[FIT_DIGITS], 1, MAX_DIGITS)))
        return REFUSE_AT(key_location(file, FIT_DIGITS),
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

void fit_file_place_rows(fit_file *file)
{
    interval whole;
    const bool is_valid =
        interval_read(&whole, file->texts[FIT_INTERVAL], MAX_PIECES, NULL, NULL, NULL) == HARDY_OK;
    whole.in_doubles = !file->texts[FIT_EXPRESSION];
    double largest = 0, log10_tolerance;
    number_read_log10(&log10_tolerance, file->texts[FIT_TOLERANCE]);
    for (long k = 0; k < file->count; k++)
        if (file->rows[k].rounding > 0)
            largest = fmax(largest, fabs(number_read_double(file->rows[k].value)));
    const double harmless = file->texts[FIT_PROGRAM]
                                ? harmless_rounding * pow(10, log10_tolerance) * largest
                                : INFINITY;
    mpfr_t t;
    mpfr_init2(t, DBL_MANT_DIG);
    for (fit_row *row = file->rows; row < file->rows + file->count && is_valid; row++) {
        int side;
        fit_file_number(t, file, row->t);
        const bool is_unused = interval_locate(&whole, t, &side) < 0 || row->rounding > harmless;
        row->place = is_unused ? ROW_UNUSED : side < 0 ? ROW_INSIDE : ROW_AT_END;
    }
    mpfr_clear(t);
    interval_clear(&whole);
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
    bool is_read = source_read_bytes(&bytes, path, MOST_BYTES);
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
            add_remark(file, theirs.lines[line], FORMAT);
        free(whole);
    }
    source_clear(&theirs);
    free(ours.data);
}

static void clear_row(fit_row *row)
{
    free(row->t);
    free(row->value);
    free(row->remark);
}

void fit_file_clear(fit_file *file)
{
    for (int key = 0; key < FIT_KEYS; key++)
        free(file->texts[key]);
    for (long k = 0; k < file->count; k++)
        clear_row(&file->rows[k]);
    free(file->remarks.data);
    free(file->rows);
    csv_clear(&file->table);
    *file = (fit_file){0};
}

void fit_file_set(fit_file *file, fit_key key, const char *text)
{
    char *copy = text ? text_trimmed(text, strlen(text)) : NULL;
    free(file->texts[key]);
    file->texts[key] = copy;
}

fit_row *fit_file_add_row(fit_file *file, const char *t, const char *value)
{
    file->rows = extend(file->rows, file->count, sizeof *file->rows);
    file->rows[file->count] =
        (fit_row){.t = text_format("%s", t), .value = text_format("%s", value)};
    return &file->rows[file->count++];
}

void fit_row_set_remark(fit_row *row, const char *text)
{
    free(row->remark);
    row->remark = text ? text_format("%s", text) : NULL;
    for (char *c = row->remark; c && *c; c++)
        *c = (char)(strchr(",\"\n", *c) ? ' ' : *c);
}

bool fit_row_has_failed(const fit_row *row)
{
    return strcmp(row->value, "nan") == 0;
}

void fit_file_drop_failures(fit_file *file)
{
    long kept = 0;
    for (long k = 0; k < file->count; k++)
        if (fit_row_has_failed(&file->rows[k]))
            clear_row(&file->rows[k]);
        else
            file->rows[kept++] = file->rows[k];
    file->count = kept;
}

static bool has_rounding(const fit_file *file)
{
    for (long k = 0; k < file->count; k++)
        if (file->rows[k].rounding > 0)
            return true;
    return false;
}

/* A row that lacks its mark is known to be cut short. */
static void add_row(buffer *out, const fit_row *row, bool with_rounding)
{
    buffer_printf(out, "%s,%s,%d%s", row->t, row->value, row->is_node, with_rounding ? "," : "");
    if (row->rounding > 0)
        buffer_add(out, numeral_exact(row->rounding).text);
    buffer_printf(out, "%s%s\n", row->remark ? ",#" : "", row->remark ? row->remark : "");
}

void fit_row_format(buffer *out, const fit_file *file, long index)
{
    add_row(out, &file->rows[index], has_rounding(file));
}

void fit_file_format(buffer *out, const fit_file *file)
{
    buffer_printf(out, "# %s%d\n", signature, FORMAT);
    for (int key = 0; key < FIT_KEYS; key++) {
        if (!file->texts[key])
            continue;
        buffer_printf(out, "# %s: ", keys[key]);
        if (key == FIT_PROGRAM)
            buffer_add(out, file->texts[key]);
        else
            add_escaped(out, file->texts[key], "");
        buffer_add(out, "\n");
    }
    const bool with_rounding = has_rounding(file);
    buffer_printf(out, "%st,value,node%s\n", file->remarks.data ? file->remarks.data : "",
                  with_rounding ? ",rounding" : "");
    for (long k = 0; k < file->count; k++)
        add_row(out, &file->rows[k], with_rounding);
}

char *fit_file_function(const fit_file *file)
{
    const char *program = file->texts[FIT_PROGRAM], *table = file->texts[FIT_TABLE];
    char *text = text_format("%s", program ? program : table ? table : file->texts[FIT_EXPRESSION]);
    if (program)
        unescape(text);
    return text;
}

long fit_file_point(mpfr_ptr result, const fit_file *file, const char *text)
{
    long digits = 0;
    if (file->texts[FIT_DIGITS])
        number_read_integer(&digits, file->texts[FIT_DIGITS], 1, MAX_DIGITS);
    const long written = point_read(result, text, digits + DBL_DECIMAL_DIG);
    if (written >= 0 && !file->texts[FIT_EXPRESSION]) {
        const double rounded = mpfr_get_d(result, MPFR_RNDN);
        mpfr_set_prec(result, DBL_MANT_DIG);
        mpfr_set_d(result, rounded, MPFR_RNDN);
    }
    return written;
}

bool fit_file_number(mpfr_ptr result, const fit_file *file, const char *text)
{
    return !isnan(number_read_double(text)) && fit_file_point(result, file, text) >= 0;
}

long fit_file_digits(const fit_file *file)
{
    double log10_tolerance;
    number_read_log10(&log10_tolerance, file->texts[FIT_TOLERANCE]);
    return FLINT_MAX(file->texts[FIT_EXPRESSION] ? 3 + (long)ceil(-log10_tolerance) : 0,
                     DBL_DECIMAL_DIG);
}

hardy_status fit_file_add_samples(hardy_fit *fit, const fit_file *file)
{
    mpfr_t t, value;
    mpfr_inits2(DBL_MANT_DIG, t, value, NULL);
    hardy_error error;
    hardy_status status = HARDY_OK;
    for (long k = 0; k < file->count && status == HARDY_OK; k++) {
        const fit_row *row = &file->rows[k];
        if (row->place == ROW_UNUSED)
            continue;
        fit_file_number(t, file, row->t);
        if (!fit_file_number(value, file, row->value))
            mpfr_set_nan(value);
        status =
            file->texts[FIT_EXPRESSION]
                ? hardy_fit_add_sample(fit, t, value, row->is_node, &error)
                : hardy_fit_add_double(fit, mpfr_get_d(t, MPFR_RNDN), mpfr_get_d(value, MPFR_RNDN),
                                       row->rounding, row->is_node, &error);
        if (status != HARDY_OK)
            complain((location){&file->table.file, row->line, -1}, "%s", error.message);
    }
    mpfr_clears(t, value, NULL);
    return status;
}

/* The estimate is made anew from the rows, so it also shows samples that were rounded or edited. */
static void warn_if_short(const hardy_fit *fit, const fit_file *file)
{
    double tolerance;
    number_read_log10(&tolerance, file->texts[FIT_TOLERANCE]);
    const double estimate = hardy_fit_log10_estimate(fit);
    if (estimate == -INFINITY)
        fprintf(stderr, "%s: warning: its samples are all alike, so this fit may have missed f\n",
                file->table.file.name);
    if (file->texts[FIT_RESULT] &&
        estimate <= tolerance + 1e-6) /* the margin is for another machine's rounding */
        return;
    buffer text = {0};
    number_add_power(&text, estimate, MPFR_RNDU);
    fprintf(
        stderr,
        "%s: warning: this fit has not met its tolerance; its estimated error is %s of its size\n",
        file->table.file.name, text.data);
    free(text.data);
}

hardy_status fit_file_restore(hardy_fit **fit, const fit_file *file)
{
    hardy_error error;
    hardy_status status =
        hardy_fit_new(fit, file->texts[FIT_INTERVAL], file->texts[FIT_FACTOR], &error);
    if (status != HARDY_OK) {
        complain(key_location(file, FIT_INTERVAL), "in the interval or the factor: %s",
                 error.message);
        return status;
    }
    if (!file->texts[FIT_MODEL]) {
        complain(key_location(file, FIT_MODEL), "this fit has only samples so far; run the same "
                                                "'hardy fit' again to finish it");
        return HARDY_BAD_INPUT;
    }
    if ((status = fit_file_add_samples(*fit, file)) != HARDY_OK)
        return status;
    status = hardy_fit_restore(*fit, file->texts[FIT_MODEL], &error);
    if (status == HARDY_OK)
        warn_if_short(*fit, file);
    else
        complain(key_location(file, FIT_MODEL), "%s; run the same 'hardy fit' again to mend it",
                 error.message);
    return status;
}
