/* The function of `hardy fit`: an expression or a program, from the text of t to that of f(t). */
#ifndef HARDY_CLI_SUBJECT_H
#define HARDY_CLI_SUBJECT_H

#include "csv/fit_file.h"
#include "expression/expression.h"

typedef struct {
    expression *formula; /* or else: */
    char **words;        /* the program and its arguments, room for t, and NULL */
    long count;
    long digits; /* of the formula's values */
} subject;

/* Explains a refusal on standard error. Clear the subject in either case. */
bool subject_of_expression(subject *f, const char *text);
void subject_of_program(subject *f, char *const *words, long count);
void subject_clear(subject *f);

/* The text of a finite f(t), to be freed; or NULL, with the cause in *failure, to be freed. */
char *subject_value(const subject *f, const char *t, char **failure);

#endif
