/* Reads a command's flags and operands, and reports their misuse. */
#include "cli/command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "text/number.h"

int usage_error(const arguments *given, const char *format, ...)
{
    va_list rest;
    va_start(rest, format);
    char *cause = text_format_list(format, rest);
    va_end(rest);
    fprintf(stderr, "hardy %s: %s\nusage: hardy %s %s\n", given->called->name, cause,
            given->called->name, given->called->usage);
    free(cause);
    return EXIT_BAD_INPUT;
}

const char *flag_name(const flag *f)
{
    return f->long_form ? f->long_form : f->short_form;
}

bool flag_integer(long *value, const arguments *given, int index, long least, long most)
{
    if (!given->values[index] || number_read_integer(value, given->values[index], least, most))
        return true;
    usage_error(given, "%s takes a whole number from %ld to the limit of %ld, not '%s'",
                flag_name(&given->called->flags[index]), least, most, given->values[index]);
    return false;
}

int exit_status_of(hardy_status status)
{
    return status == HARDY_OK          ? EXIT_DONE
           : status == HARDY_BAD_INPUT ? EXIT_BAD_INPUT
                                       : EXIT_FAILED;
}

/* What follows the flag within `word`, as in -j2 or --digits=30; or NULL for another flag. */
static const char *after_flag(const char *word, const flag *f)
{
    if (f->short_form && strncmp(word, f->short_form, 2) == 0)
        return word + 2;
    const size_t length = strcspn(word, "=");
    return f->long_form && length == strlen(f->long_form) &&
                   strncmp(word, f->long_form, length) == 0
               ? word + length
               : NULL;
}

static int refuse_flag(const arguments *given, const char *word)
{
    const flag *flags = given->called->flags;
    char *name = text_trimmed(word, strcspn(word, "="));
    suggestion best = {.typed = name};
    for (int k = 0; k < MOST_FLAGS && flag_name(&flags[k]); k++)
        suggestion_offer(&best, flag_name(&flags[k]));
    suggestion_offer(&best, "--help");
    const int status = usage_error(given, "unknown option '%s'; %s", word, suggestion_hint(&best));
    free(name);
    return status;
}

/* Moves *next past the flag's value. */
static int take_flag(arguments *given, char **words, long count, long *next)
{
    const char *word = words[(*next)++];
    const flag *flags = given->called->flags;
    for (int k = 0; k < MOST_FLAGS && flag_name(&flags[k]); k++) {
        const char *rest = after_flag(word, &flags[k]);
        if (!rest)
            continue;
        if (given->values[k])
            return usage_error(given, "%s is given twice", flag_name(&flags[k]));
        if (name_index(flag_name(&flags[k]), given->called->switches) >= 0) {
            given->values[k] = word;
            return *rest ? usage_error(given, "%s takes no value", flag_name(&flags[k]))
                         : EXIT_DONE;
        }
        given->values[k] = *rest ? rest + (*rest == '=') : *next < count ? words[(*next)++] : "";
        return *given->values[k] ? EXIT_DONE : usage_error(given, "%s needs a value", word);
    }
    return refuse_flag(given, word);
}

static bool is_operand(const command *called, const char *word)
{
    if (word[0] != '-' || !word[1])
        return true;
    bool is_flag = !called->takes_expression || word[1] == '-' || strcmp(word, "-h") == 0;
    for (int k = 0; k < MOST_FLAGS && flag_name(&called->flags[k]); k++)
        is_flag |= after_flag(word, &called->flags[k]) != NULL;
    return !is_flag;
}

int command_execute(const command *called, char **words, long count)
{
    arguments given = {.called = called, .operands = words};
    bool flags_ended = false;
    for (long next = 0; next < count;) {
        const char *word = words[next];
        if (flags_ended || is_operand(called, word)) {
            given.after_dashes += flags_ended;
            words[given.count++] = words[next++];
        } else if (strcmp(word, "--") == 0) {
            flags_ended = true;
            next++;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            printf("usage: hardy %s %s\n\n%s.\n\n%s", called->name, called->usage, called->summary,
                   called->help);
            return EXIT_DONE;
        } else if (take_flag(&given, words, count, &next) != EXIT_DONE) {
            return EXIT_BAD_INPUT;
        }
    }
    return called->run(&given);
}
