/* Parses the definitions that a text uses, depth first, and then the text. */
#include "expression/definitions.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "expression/lexer.h"
#include "expression/tree.h"

/* Definitions that each use two earlier ones double in length. This is what one text can reach. */
enum { MOST_STEPS = 2 * MAX_EXPRESSION_CHARACTERS };

typedef struct {
    binding *names; /* the caller's, and then one for each definition */
    long own, count;
    const definition *defined;
    bool *is_open; /* for each name: its text is being read */
    bool is_explained;
    hardy_error error;
} scope;

static hardy_status parse_using(expression **result, const char *text, scope *s);

static hardy_status resolve(scope *s, long k)
{
    const definition *own = &s->defined[k - s->own];
    if (s->is_open[k]) {
        s->is_explained = true;
        return BAD_INPUT(&s->error, "the definition of '%s' is circular: it needs its own value",
                         own->name);
    }
    s->is_open[k] = true;
    expression *value = NULL;
    hardy_status status = parse_using(&value, own->text, s);
    s->names[k].value = value;
    s->is_open[k] = false;
    if (status == HARDY_OK && value->count > MOST_STEPS)
        status = BAD_INPUT(&s->error, "it is too long once its names are written out");
    if (status != HARDY_OK && !s->is_explained) {
        const hardy_error inner = s->error;
        error_set(&s->error, -1, "in '%s', as it is used here: %s", own->name, inner.message);
        s->is_explained = true;
    }
    return status;
}

static hardy_status parse_using(expression **result, const char *text, scope *s)
{
    lexer tokens;
    lexer_init(&tokens, text);
    tokens.takes_comma = true;
    hardy_status status = HARDY_OK;
    while (status == HARDY_OK && lexer_advance(&tokens, NULL) == HARDY_OK &&
           tokens.kind != TOKEN_END) {
        long k = tokens.kind == TOKEN_NAME ? 0 : s->count;
        while (k < s->count && !name_equals(tokens.name, s->names[k].name))
            k++;
        if (k >= s->own && k < s->count && !s->names[k].value)
            status = resolve(s, k);
        s->error.position = tokens.start;
    }
    lexer_clear(&tokens);
    return status == HARDY_OK ? expression_parse(result, text, s->names, &s->error) : status;
}

hardy_status definitions_parse(expression **result, const char *text, const binding *names,
                               const definition *defined, hardy_error *error)
{
    if (!defined || !defined->name)
        return expression_parse(result, text, names, error);
    *result = NULL;
    scope s = {.defined = defined};
    while (names && names[s.own].name)
        s.own++;
    for (s.count = s.own; defined[s.count - s.own].name;)
        s.count++;
    s.names = array_new(s.count + 1, sizeof *s.names);
    s.is_open = array_new(s.count, sizeof *s.is_open);
    for (long k = 0; s.names && k < s.count; k++)
        s.names[k] = k < s.own ? names[k] : (binding){defined[k - s.own].name, NULL};
    hardy_status status = NO_MEMORY(&s.error);
    if (s.names && s.is_open)
        status = parse_using(result, text, &s);
    for (long k = s.own; s.names && k < s.count; k++)
        expression_free((expression *)s.names[k].value);
    free(s.names);
    free(s.is_open);
    if (status != HARDY_OK && error)
        *error = s.error;
    return status;
}
