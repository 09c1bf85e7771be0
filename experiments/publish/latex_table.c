/* Columns keep their natural width if they fit. If not, they wrap; and where even that is not
 * enough, the table goes on in further parts, each of which repeats the first column. */
#include "publish/latex_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "publish/latex_formula.h"
#include "publish/latex_text.h"

/* In em of \small. An article's line has 37.3 at 10pt, 36 at 11pt and 35.6 at 12pt. */
static const double line_width = 35.4;
static const double column_gap = 0.8;      /* twice the \tabcolsep set below */
static const double narrowest_prose = 4.5; /* below this, a line holds hardly a word */
/* A page has about 45 lines; the rest is for the caption, and for ragged ends. */
enum { MOST_LINES_IN_A_FLOAT = 28 };

static const char settings[] = "\\small\\setlength{\\tabcolsep}{0.4em}\n";

typedef struct {
    double natural, least, given;
} column_width;

typedef struct {
    const table *t;
    latex_line *cells;
    column_width *widths;
    long first, end; /* the columns of the part under way, besides column 0 */
} layout;

/* As one piece, which no line breaks. */
static void typeset_power(latex_line *line, const table_cell *cell)
{
    const char *power = strstr(cell->text, " 10") + 3;
    const int digits = snprintf(NULL, 0, "%.0f", cell->exponent);
    char *code = text_format("$%.4s\\times10^{%.0f}$", cell->text, cell->exponent);
    latex_put(line, code, 4.4 + 0.45 * digits);
    const char *mark = strstr(power, "†");
    latex_add_text(line, mark ? mark : power + strcspn(power, " "), LATEX_PROSE);
    free(code);
}

static void typeset_cell(latex_line *line, const table *t, const table_cell *cell)
{
    if (!isnan(cell->exponent)) {
        typeset_power(line, cell);
        return;
    }
    const bool is_negative = cell->kind == CELL_NUMBER && cell->text[0] == '-';
    latex_add_text(line, is_negative ? "\u2212" : "", LATEX_PROSE);
    if (cell->kind == CELL_FORMULA)
        latex_add_formula(line, cell->text, t->names);
    else
        latex_add_text(line, cell->text + is_negative,
                       cell->kind == CELL_CODE     ? LATEX_TYPEWRITER
                       : cell->kind == CELL_MARKED ? LATEX_MARKED
                                                   : LATEX_PROSE);
}

static void measure(layout *l)
{
    const table *t = l->t;
    for (long k = 0; k < t->count; k++) {
        column_width *width = &l->widths[k % t->columns];
        typeset_cell(&l->cells[k], t, &t->cells[k]);
        width->natural = fmax(width->natural, l->cells[k].width);
        width->least = fmax(width->least, l->cells[k].widest_piece);
    }
    for (long column = 0; column < t->columns; column++) {
        column_width *width = &l->widths[column];
        if (!table_column_is_numeric(t, column))
            width->least = fmax(width->least, fmin(width->natural, narrowest_prose));
    }
}

static long next_column(const layout *l, long column)
{
    return column == 0 ? l->first : column + 1;
}

/* A formula suffers more from a break than prose does. Returns what is left to spare. */
static double keep_formulas_whole(layout *l, double spare)
{
    for (long k = 0; k < l->end; k = next_column(l, k)) {
        column_width *width = &l->widths[k];
        const double more = width->natural - width->least;
        const bool is_served = table_at(l->t, 1, k)->kind == CELL_FORMULA && more <= spare;
        width->given = is_served ? width->natural : width->least;
        spare -= is_served ? more : 0;
    }
    return spare;
}

/* Takes as many columns as fit, and shares out the rest of the line by what each would like. */
static void plan_part(layout *l)
{
    double spare = line_width - l->widths[0].least, wanted = 0;
    for (l->end = l->first; l->end < l->t->columns; l->end++) {
        const double needed = column_gap + l->widths[l->end].least;
        if (needed > spare && l->end > l->first)
            break;
        spare -= needed;
    }
    spare = keep_formulas_whole(l, fmax(0, spare));
    for (long k = 0; k < l->end; k = next_column(l, k))
        wanted += l->widths[k].natural - l->widths[k].given;
    for (long k = 0; k < l->end; k = next_column(l, k)) {
        column_width *width = &l->widths[k];
        width->given = wanted <= spare
                           ? width->natural
                           : width->given + (width->natural - width->given) * spare / wanted;
    }
}

static bool wraps(const layout *l, long column)
{
    return l->widths[column].given < l->widths[column].natural;
}

static long lines_in_row(const layout *l, long row)
{
    double lines = 1;
    for (long k = 0; k < l->end; k = next_column(l, k))
        if (wraps(l, k))
            lines = fmax(lines, ceil(l->cells[row * l->t->columns + k].width / l->widths[k].given));
    return (long)lines;
}

static long lines_in_body(const layout *l)
{
    long lines = 0;
    for (long row = 1; row < l->t->rows; row++)
        lines += lines_in_row(l, row);
    return lines;
}

static void add_columns(buffer *out, const layout *l)
{
    buffer_add(out, "{@{}");
    for (long k = 0; k < l->end; k = next_column(l, k)) {
        const bool is_numeric = table_column_is_numeric(l->t, k);
        if (wraps(l, k))
            buffer_printf(out, "\n  >{\\ragged%s\\arraybackslash}%s{%.3f\\linewidth}",
                          is_numeric ? "left" : "right", is_numeric ? "b" : "p",
                          floor(1000 * l->widths[k].given / line_width) / 1000);
        else
            buffer_add(out, is_numeric ? "r" : "l");
    }
    buffer_add(out, "@{}}\n");
}

static void add_row(buffer *out, const layout *l, long row)
{
    for (long k = 0; k < l->end; k = next_column(l, k))
        buffer_printf(out, "%s%s", k ? " & " : "", l->cells[row * l->t->columns + k].code.data);
    buffer_add(out, " \\\\\n");
}

static void add_heading(buffer *out, const layout *l)
{
    buffer_add(out, "\\toprule\n");
    add_row(out, l, 0);
    buffer_add(out, "\\midrule\n");
}

/* Rows that wrap need a gap to tell them apart. */
static void add_body(buffer *out, const layout *l)
{
    const bool has_gaps = lines_in_body(l) > l->t->rows - 1;
    for (long row = 1; row < l->t->rows; row++) {
        buffer_add(out, has_gaps && row > 1 ? "\\addlinespace\n" : "");
        add_row(out, l, row);
    }
}

static void add_float(buffer *out, const layout *l, const char *caption)
{
    buffer_printf(out, "\\begin{table}[!htbp]\n\\centering\n%s\n\\medskip\n%s\\begin{tabular}",
                  caption, settings);
    add_columns(out, l);
    add_heading(out, l);
    add_body(out, l);
    buffer_add(out, "\\bottomrule\n\\end{tabular}\n\\end{table}\n");
}

static void add_long(buffer *out, const layout *l, const char *caption)
{
    buffer_printf(out, "\\begingroup\n%s\\setlength{\\LTcapwidth}{\\linewidth}\n\\begin{longtable}",
                  settings);
    add_columns(out, l);
    buffer_printf(out, "%s\\\\\n", caption);
    add_heading(out, l);
    buffer_add(out, "\\endfirsthead\n\\caption[]{Continued.}\\\\\n");
    add_heading(out, l);
    buffer_add(out, "\\endhead\n\\bottomrule\n\\endfoot\n");
    add_body(out, l);
    buffer_add(out, "\\end{longtable}\n\\endgroup\n");
}

/* Other bytes go by number, so that two keys never share a label. */
static void add_label(buffer *out, const char *key, long part)
{
    buffer_add(out, "\\label{tab:");
    for (const char *c = key; *c; c++)
        if (is_letter(*c) || is_digit(*c) || strchr("-_.:", *c))
            buffer_add_bytes(out, c, 1);
        else
            buffer_printf(out, "+%02X", (unsigned char)*c);
    if (part > 1)
        buffer_printf(out, ":%ld", part);
    buffer_add(out, "}");
}

/* A caption is justified, which a long word can defeat; a ragged one always fits. */
static char *caption_of(const layout *l, const char *subject, const char *key, long part)
{
    latex_line text = {0};
    if (subject) {
        latex_add_text(&text, subject, LATEX_PROSE);
        latex_add_text(&text, ": ", LATEX_PROSE);
    }
    latex_add_text(&text, l->t->caption, LATEX_MARKED);
    if (part > 1 || l->end < l->t->columns)
        buffer_printf(&text.code, " Part %ld.", part);
    buffer caption = {0};
    buffer_printf(&caption, "\\caption{\\protect\\raggedright %s}", text.code.data);
    add_label(&caption, key, part);
    free(text.code.data);
    return buffer_take(&caption);
}

void latex_add_table(buffer *out, const table *t, const char *subject, const char *key)
{
    layout l = {.t = t,
                .cells = allocate(t->count, sizeof(latex_line)),
                .widths = allocate(t->columns, sizeof(column_width)),
                .first = 1};
    measure(&l);
    buffer_add(out, "% Needs \\usepackage{amsmath,amssymb,array,booktabs,longtable}\n");
    for (long part = 1; part == 1 || l.first < t->columns; part++, l.first = l.end) {
        plan_part(&l);
        char *caption = caption_of(&l, subject, key, part);
        const long lines = lines_in_row(&l, 0) + lines_in_body(&l);
        (lines > MOST_LINES_IN_A_FLOAT ? add_long : add_float)(out, &l, caption);
        free(caption);
    }
    for (long k = 0; k < t->count; k++)
        free(l.cells[k].code.data);
    free(l.cells);
    free(l.widths);
}
