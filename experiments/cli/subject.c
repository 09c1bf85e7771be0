/* Takes one sample of an expression or a program. */
#include "cli/subject.h"

#include <stdlib.h>
#include <string.h>

#include "cli/space_flags.h"
#include "expression/sample.h"
#include "text/number.h"

enum { SHOWN_BYTES = 60 };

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

static char *fail_with(char **failure, char *cause)
{
    free(*failure);
    *failure = cause;
    return NULL;
}

static char *formula_value(const subject *f, const char *t, char **failure)
{
    const slong bits = bits_for_digits(f->digits) + 16;
    mpfr_t number;
    mpfr_init2(number, bits);
    arb_ptr at = _arb_vec_init(2), value = at + 1;
    number_read(number, t, f->digits + 10);
    ball_from_mpfr(at, number);
    const value_outcome outcome = expression_sample(value, f->formula, at, bits);
    buffer text = {0};
    ball_to_mpfr(number, value, MPFR_RNDN);
    if (value_is_known(outcome))
        number_add_long(&text, number, f->digits, MPFR_RNDN);
    else
        fail_with(failure, text_format("the expression %s at t = %s", value_problem(outcome), t));
    _arb_vec_clear(at, 2);
    mpfr_clear(number);
    return text.data;
}

/* The last that is not blank, without a byte-order mark; to be freed. */
static char *last_line(const buffer *output)
{
    const char *end = output->data + output->length;
    while (end > output->data && end[-1] && strchr(" \t\r\n", end[-1]))
        end--;
    const char *start = end;
    while (start > output->data && start[-1] != '\n' && start[-1] != '\r')
        start--;
    start += strncmp(start, "\ufeff", 3) == 0 ? 3 : 0;
    char *line = allocate(end - start + 1, 1);
    for (long k = 0; k < end - start; k++)
        line[k] = (char)(start[k] ? start[k] : '?');
    char *trimmed = text_trimmed(line, strlen(line));
    free(line);
    return trimmed;
}

/* A comma may part two numbers, so it is not taken for a decimal mark. */
char *subject_answer(const subject *f, const child *program, const char *t, char **failure)
{
    if (program->problem)
        return fail_with(failure, text_format("the program '%s' %s at t = %s", f->words[0],
                                              program->problem, t));
    char *line = last_line(&program->output);
    buffer text = {0};
    if (isfinite(number_read_double(line)) && !strchr(line, ',')) {
        number_add_as_written(&text, line);
    } else {
        for (char *c = line; *c; c++)
            *c = (char)(*c < ' ' || *c > '~' ? ' ' : *c);
        fail_with(failure,
                  *line ? text_format("the program printed '%.*s%s' at t = %s; its last line must "
                                      "be one finite number",
                                      SHOWN_BYTES, line, strlen(line) > SHOWN_BYTES ? "..." : "", t)
                        : text_format("the program printed nothing at t = %s", t));
    }
    free(line);
    return text.data;
}

bool subject_start(child *program, const subject *f, const char *t)
{
    f->words[f->count] = (char *)t;
    return child_start(program, f->words);
}

char *subject_value(const subject *f, const char *t, char **failure)
{
    if (f->formula)
        return formula_value(f, t, failure);
    child program;
    char *value = subject_start(&program, f, t) && child_wait(&program, 1) < 0
                      ? fail_with(failure, text_format("it was interrupted"))
                      : subject_answer(f, &program, t, failure);
    child_clear(&program);
    return value;
}
