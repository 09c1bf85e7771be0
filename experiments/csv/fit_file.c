/* Reads and formats the file of a fit, and turns it into a fit again. */
#include "csv/fit_file.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/names.h"
#include "text/number.h"

enum { FORMAT = 1, MOST_BYTES = 1000000000 };

static const char signature[] = "hardy fit ";
static const char *const keys[] = {"expression", "program", "interval", "factor", "digits",
                                   "tolerance",  "result",  "stopped",  "model",  NULL};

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

static bool check_signature(const source *file)
{
    long line = 1;
    while (line < file->count && !file->lines[line - 1][strspn(file->lines[line - 1], " \t,;")])
        line++;
    const location top = {file, line, -1};
    char *text = file->count ? comment_of(file->lines[line - 1]) : NULL;
    long format = 0;
    const bool is_fit = text && strncmp(text, signature, strlen(signature)) == 0 &&
                        number_read_integer(&format, text + strlen(signature), 1, INT_MAX);
    free(text);
    if (!is_fit)
        return REFUSE_AT(top, "this is not the file of a fit, which starts with '# %s%d'",
                         signature, FORMAT);
    return format == FORMAT ||
           REFUSE_AT(top, "this fit has format %ld, which needs a later hardy", format);
}

/* Any other comment is a remark of the user's. */
static bool read_key(fit_file *file, long line)
{
    char *text = comment_of(file->table.file.lines[line - 1]);
    char *colon = text ? strchr(text, ':') : NULL;
    long key = -1;
    if (colon) {
        *colon = '\0';
        key = name_index(text, keys);
    }
    const bool is_repeated = key >= 0 && file->texts[key];
    if (key >= 0 && !is_repeated) {
        file->texts[key] = text_trimmed(colon + 1, strlen(colon + 1));
        file->lines[key] = line;
        if (key != FIT_PROGRAM)
            unescape(file->texts[key]);
    }
    free(text);
    return !is_repeated ||
           REFUSE_AT(((location){&file->table.file, line, -1}),
                     "'%s' is given twice; are these two fits in one file?", keys[key]);
}

static location key_location(const fit_file *file, fit_key key)
{
    return (location){&file->table.file, FLINT_MAX(1, file->lines[key]), -1};
}

static bool check_keys(const fit_file *file)
{
    long digits;
    double tolerance;
    if (!file->texts[FIT_EXPRESSION] == !file->texts[FIT_PROGRAM] || !file->texts[FIT_INTERVAL] ||
        !file->texts[FIT_TOLERANCE])
        return REFUSE_AT(
            ((location){&file->table.file, 1, -1}),
            "a fit names its expression or its program, its interval and its tolerance");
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

static bool read_row(fit_file *file, long row)
{
    const csv_table *table = &file->table;
    const char *mark = csv_text(table, row, "node");
    if (!*mark && row == table->count - 1) {
        note_at(csv_location(table, row, -1), "this row was cut short, and is left out");
        return true;
    }
    long is_node;
    if (!number_read_integer(&is_node, mark, 0, 1))
        return REFUSE_AT(csv_location(table, row, csv_column(table, "node")), "'node' is 0 or 1");
    buffer cells[2] = {{0}, {0}};
    mpfr_t number;
    mpfr_init2(number, DBL_MANT_DIG);
    bool is_good = true;
    for (int k = 0; k < 2 && is_good; k++) {
        const long column = csv_column(table, layout.all_of[k]);
        const char *text = csv_cell_text(table, row, column);
        is_good =
            (fit_file_number(number, file, text) && mpfr_number_p(number)) ||
            REFUSE_AT(csv_location(table, row, column), "'%.60s' is not a finite number", text);
        number_add_as_written(&cells[k], text);
    }
    if (is_good) {
        fit_file_add_row(file, cells[0].data, cells[1].data);
        file->rows[file->count - 1].is_node = is_node;
        file->rows[file->count - 1].line = table->rows[row].line;
    }
    mpfr_clear(number);
    free(cells[0].data);
    free(cells[1].data);
    return is_good;
}

bool fit_file_parse(fit_file *file)
{
    csv_table *table = &file->table;
    bool is_good = check_signature(&table->file);
    for (long line = 1; line <= table->file.count && is_good; line++)
        is_good = read_key(file, line);
    is_good = is_good && check_keys(file) && csv_parse(table, &layout) &&
              csv_has_one_decimal_mark(table, csv_column(table, "t")) &&
              csv_has_one_decimal_mark(table, csv_column(table, "value"));
    for (long row = 0; row < table->count && is_good; row++)
        is_good = read_row(file, row);
    return is_good;
}

bool fit_file_read(fit_file *file, const char *path)
{
    *file = (fit_file){0};
    return source_read(&file->table.file, path, MOST_BYTES) && fit_file_parse(file);
}

void fit_file_clear(fit_file *file)
{
    for (int key = 0; key < FIT_KEYS; key++)
        free(file->texts[key]);
    for (long k = 0; k < file->count; k++) {
        free(file->rows[k].t);
        free(file->rows[k].value);
    }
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

void fit_file_add_row(fit_file *file, const char *t, const char *value)
{
    file->rows = extend(file->rows, file->count, sizeof *file->rows);
    file->rows[file->count++] =
        (fit_row){.t = text_format("%s", t), .value = text_format("%s", value)};
}

/* The mark comes last, so that a row which lacks it is known to be cut short. */
void fit_row_format(buffer *out, const fit_row *row)
{
    buffer_printf(out, "%s,%s,%d\n", row->t, row->value, row->is_node);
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
    buffer_add(out, "t,value,node\n");
    for (long k = 0; k < file->count; k++)
        fit_row_format(out, &file->rows[k]);
}

char *fit_file_function(const fit_file *file)
{
    const char *program = file->texts[FIT_PROGRAM];
    char *text = text_format("%s", program ? program : file->texts[FIT_EXPRESSION]);
    if (program)
        unescape(text);
    return text;
}

bool fit_file_number(mpfr_ptr result, const fit_file *file, const char *text)
{
    long digits = 0;
    if (file->texts[FIT_DIGITS])
        number_read_integer(&digits, file->texts[FIT_DIGITS], 1, MAX_DIGITS);
    if (number_read(result, text, digits + DBL_DECIMAL_DIG) < 0)
        return false;
    if (file->texts[FIT_PROGRAM]) {
        const double rounded = mpfr_get_d(result, MPFR_RNDN);
        mpfr_set_prec(result, DBL_MANT_DIG);
        mpfr_set_d(result, rounded, MPFR_RNDN);
    }
    return true;
}

hardy_status fit_file_add_samples(hardy_fit *fit, const fit_file *file)
{
    mpfr_t t, value;
    mpfr_inits2(DBL_MANT_DIG, t, value, NULL);
    hardy_error error;
    hardy_status status = HARDY_OK;
    for (long k = 0; k < file->count && status == HARDY_OK; k++) {
        const fit_row *row = &file->rows[k];
        fit_file_number(t, file, row->t);
        fit_file_number(value, file, row->value);
        status = hardy_fit_add_sample(fit, t, value, row->is_node, &error);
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
    fprintf(stderr,
            "%s: warning: this fit has not met its tolerance; its estimated error is %s of "
            "the largest sample\n",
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
