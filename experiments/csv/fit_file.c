/* Holds the keys and rows of the file of a fit, and formats them. */
#include "csv/fit_file.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "csv/points.h"
#include "map/interval.h"

const char fit_signature[] = "hardy fit ";
const char *const fit_keys[] = {"expression", "program",   "table",   "interval", "factor",
                                "digits",     "tolerance", "goal",    "within",   "start",
                                "failures",   "result",    "stopped", "model",    NULL};
/* A sample that is rounded by more than this share of the tolerance would hold a fit back. */
static const double harmless_rounding = 0.01;

/* Bytes that an editor or a spreadsheet might change, or that would end the line, become %XX. */
static void add_escaped(buffer *out, const char *text, const char *also)
{
    for (; *text; text++)
        if (*text < ' ' || *text > '~' || *text == '%' || *text == '"' || strchr(also, *text))
            buffer_printf(out, "%%%02X", (unsigned char)*text);
        else
            buffer_add_bytes(out, text, 1);
}

void fit_unescape(char *text)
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

static void clear_row(fit_row *row)
{
    free(row->t);
    free(row->value);
    free(row->remark);
}

location fit_key_location(const fit_file *file, fit_key key)
{
    return (location){&file->table.file, FLINT_MAX(1, file->lines[key]), -1};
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
    buffer_printf(out, "# %s%d\n", fit_signature, FIT_FORMAT);
    for (int key = 0; key < FIT_KEYS; key++) {
        if (!file->texts[key])
            continue;
        buffer_printf(out, "# %s: ", fit_keys[key]);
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
        fit_unescape(text);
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
