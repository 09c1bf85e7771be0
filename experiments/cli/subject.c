/* Takes one sample of an expression or a program. */
#include "cli/subject.h"

#include <stdlib.h>
#include <string.h>

#include "cli/space_flags.h"
#include "text/child.h"
#include "text/number.h"

enum { SHOWN_BYTES = 60 };
/* In the log: beyond this size, a number's exponent has more digits than hardy reads. */
static const double widest_value = 2e8;

bool subject_of_expression(subject *f, const char *text)
{
    *f = (subject){0};
    const binding names[] = {{"t", NULL}, {"x", NULL}, {NULL, NULL}};
    hardy_error error;
    if (expression_parse(&f->formula, text, names, &error) == HARDY_OK)
        return true;
    source file;
    complain_of(flag_location(&file, "the expression", text), &error);
    source_clear(&file);
    return false;
}

void subject_of_program(subject *f, char *const *words, long count)
{
    *f = (subject){.words = allocate(count + 2, sizeof(char *)), .count = count};
    for (long k = 0; k < count; k++)
        f->words[k] = words[k];
}

void subject_clear(subject *f)
{
    expression_free(f->formula);
    free((void *)f->words);
}

static char *formula_value(const subject *f, const char *t, char **failure)
{
    const slong bits = bits_for_digits(f->digits) + 16;
    mpfr_t number;
    mpfr_init2(number, bits);
    arb_ptr at = _arb_vec_init(2), value = at + 1;
    mag_t nil; /* lets sin(t)^2 + cos(t)^2 - 1 be 0; no double, and no tolerance, is near it */
    mag_init(nil);
    mag_set_ui_2exp_si(nil, 1, -2 * bits - 4096);
    number_read(number, t, f->digits + 10);
    ball_from_mpfr(at, number);
    value_outcome outcome = expression_value(value, f->formula, at, (accuracy){.bits = bits});
    if (outcome == VALUE_UNRESOLVED)
        outcome = expression_value(value, f->formula, at, (accuracy){.bits = bits, .nil = nil});
    if (value_is_known(outcome) && ball_log(value) > widest_value)
        outcome = VALUE_OVERFLOW;
    buffer text = {0};
    if (value_is_known(outcome)) {
        if (ball_log(value) < -widest_value)
            arb_zero(value);
        ball_to_mpfr(number, value, MPFR_RNDN);
        number_add_long(&text, number, f->digits, MPFR_RNDN);
    } else {
        static const char remedy[] = "; end the interval before that, or, if f itself grows and "
                                     "not just a part of it, give that growth as --factor";
        *failure = text_format("the expression %s at t = %s%s", value_problem(outcome), t,
                               outcome == VALUE_OVERFLOW ? remedy : "");
    }
    mag_clear(nil);
    _arb_vec_clear(at, 2);
    mpfr_clear(number);
    return text.data;
}

/* The start of a program's output, on one line. */
static char *shown(const buffer *output, const char *trimmed)
{
    if (!*trimmed && output->length == strlen(output->data))
        return text_format("nothing");
    char *text =
        text_format("'%.*s%s'", SHOWN_BYTES, trimmed, strlen(trimmed) > SHOWN_BYTES ? "..." : "");
    for (char *c = text; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = ' ';
    return text;
}

/* A comma may part two numbers, so it is not taken for a decimal mark. */
static char *number_in(const buffer *output, const char *t, char **failure)
{
    static const char blanks[] = " \t\r\n";
    const char *start = output->data + strspn(output->data, blanks);
    size_t length = strlen(start);
    while (length > 0 && strchr(blanks, start[length - 1]))
        length--;
    char *trimmed = text_trimmed(start, length);
    const double value = number_read_double(trimmed);
    buffer text = {0};
    if (isfinite(value) && !strchr(trimmed, ',') && output->length == strlen(output->data)) {
        number_add_as_written(&text, trimmed);
    } else {
        char *quoted = shown(output, trimmed);
        *failure = text_format(
            "the program printed %s at t = %s; it must print one finite number%s", quoted, t,
            isinf(value) ? ". If f grows there, divide that out with --factor" : "");
        free(quoted);
    }
    free(trimmed);
    return text.data;
}

char *subject_value(const subject *f, const char *t, char **failure)
{
    if (f->formula)
        return formula_value(f, t, failure);
    child program;
    f->words[f->count] = (char *)t;
    char *value = NULL;
    if (child_start(&program, f->words) && child_wait(&program, 1) < 0)
        *failure = text_format("it was interrupted");
    else if (program.problem)
        *failure = text_format("the program '%s' %s at t = %s", f->words[0], program.problem, t);
    else
        value = number_in(&program.output, t, failure);
    child_clear(&program);
    return value;
}
