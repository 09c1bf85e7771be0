/* The function of `hardy fit`: an expression or a program, from the text of t to that of f(t). */
#ifndef HARDY_CLI_SUBJECT_H
#define HARDY_CLI_SUBJECT_H

#include "expression/expression.h"
#include "text/child.h"

/* With neither, a table is all that is known of f. */
typedef struct {
    expression *formula;
    char **words; /* the program and its arguments, room for t, and NULL */
    long count;
    long digits; /* of the formula's values */
} subject;

/* Explains a refusal on standard error. Clear the subject in either case. */
bool subject_of_expression(subject *f, const char *text);
void subject_of_program(subject *f, char *const *words, long count);
void subject_clear(subject *f);

/* These give the text of a finite f(t), to be freed; or NULL, with the cause in place of *failure.
 */
char *subject_value(const subject *f, const char *t, char **failure);
/* Of a program that has ended, or could not be started. */
char *subject_answer(const subject *f, const child *program, const char *t, char **failure);

bool subject_start(child *program, const subject *f, const char *t);

#endif
