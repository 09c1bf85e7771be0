/* Splits an expression into tokens, mapping the ways people type them onto one form. */
#ifndef HARDY_EXPRESSION_LEXER_H
#define HARDY_EXPRESSION_LEXER_H

#include "base/status.h"
#include "expression/decimal.h"

/* Any other kind is one of the characters + - * / ^ | ( ) [ ] { } and the comma. */
enum { TOKEN_END = 0, TOKEN_NUMBER = 256, TOKEN_NAME, TOKEN_SUPERSCRIPT };

typedef struct {
    const char *text;
    int kind;
    long start, end, previous_end; /* byte offsets */
    bool takes_comma; /* set between the bracket and the comma of a function of two arguments */
    char name[32];
    decimal number; /* of a number or a superscript */
} lexer;

void lexer_init(lexer *tokens, const char *text);
void lexer_clear(lexer *tokens);
hardy_status lexer_advance(lexer *tokens, hardy_error *error);

#endif
