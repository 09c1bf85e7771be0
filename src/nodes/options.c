/* Reads a method's options from text. */
#include "nodes/options.h"

#include <stdlib.h>
#include <string.h>

/* Cuts *rest at the first `mark`, and returns the part before it without its blanks. */
static char *take_until(char **rest, char mark)
{
    char *part = *rest + strspn(*rest, " \t"), *end = strchr(part, mark);
    *rest = end ? end + 1 : NULL;
    for (end = end ? end : part + strlen(part); end > part && strchr(" \t", end[-1]);)
        end--;
    *end = '\0';
    return part;
}

static hardy_status refuse_choice(const option_spec *spec, const char *text, hardy_error *error)
{
    suggestion best = {.typed = text};
    suggestion_offer_all(&best, spec->choices);
    return BAD_INPUT(error, "unknown %s '%.60s'; %s", spec->name, text, suggestion_hint(&best));
}

/* Of three letters or more, and so more likely a choice than a name in an expression. */
static bool is_word(const char *text)
{
    size_t length = 0;
    while (is_letter(text[length]))
        length++;
    return length > 2 && !text[length];
}

hardy_status option_read(option_value *value, const option_spec *spec, const char *text,
                         const hardy_space *space, hardy_error *error)
{
    if (spec->is_text) {
        free(value->text);
        return (value->text = strdup(text)) ? HARDY_OK : NO_MEMORY(error);
    }
    const long choice = spec->choices ? name_index(text, spec->choices) : -1;
    if (choice >= 0) {
        value->number = choice;
        return HARDY_OK;
    }
    if (spec->choices && !spec->expression)
        return refuse_choice(spec, text, error);
    expression_free(value->given);
    const hardy_status status =
        space_parse_in(&value->given, space, spec->expression ? "N" : NULL, text, error);
    if (status == HARDY_BAD_INPUT && spec->choices && is_word(text))
        return refuse_choice(spec, text, error);
    if (status != HARDY_OK || spec->expression)
        return status;
    const double number = expression_double(value->given, 0);
    if (!(number >= (double)spec->least && number <= (double)spec->most) || number != floor(number))
        return BAD_INPUT(error, "%s must be a whole number from %ld to %ld", spec->name,
                         spec->least, spec->most);
    expression_free(value->given);
    *value = (option_value){.number = (long)number};
    return HARDY_OK;
}

static hardy_status read_option(option_value *options, const method *m, char *text,
                                const hardy_space *space, hardy_error *error)
{
    suggestion best = {.typed = take_until(&text, '=')};
    for (int k = 0; method_option(m, k); k++) {
        const option_spec *spec = method_option(m, k);
        if (name_equals(best.typed, spec->name)) {
            if (!text)
                return BAD_INPUT(error, "the option %s needs '=' and a value", best.typed);
            return option_read(&options[k], spec, take_until(&text, ';'), space, error);
        }
        suggestion_offer(&best, spec->name);
    }
    return BAD_INPUT(error, "%s has no option '%.40s'; %s", m->name, best.typed,
                     suggestion_hint(&best));
}

hardy_status options_parse(const method **m, option_value *options, const char *text,
                           const hardy_space *space, hardy_error *error)
{
    memset(options, 0, MOST_OPTIONS * sizeof *options);
    char *copy = strdup(text), *rest = copy;
    if (!copy)
        return NO_MEMORY(error);
    suggestion best = {.typed = take_until(&rest, ';')};
    hardy_status status = HARDY_OK;
    *m = method_find(best.typed, NULL);
    if (*m) {
        method_default_options(*m, options);
    } else {
        method_suggest(&best);
        status = BAD_INPUT(error, "unknown method '%.40s'; %s", best.typed, suggestion_hint(&best));
    }
    while (rest && status == HARDY_OK)
        status = read_option(options, *m, take_until(&rest, ';'), space, error);
    if (status == HARDY_OK)
        *m = method_with_options(*m, options);
    free(copy);
    return status;
}

void options_clear(option_value *options)
{
    for (int k = 0; k < MOST_OPTIONS; k++) {
        expression_free(options[k].given);
        free(options[k].text);
        free(options[k].listed);
    }
}
