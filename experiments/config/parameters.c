/* Reads the parameters of one case, and d, which may be a list too. */
#include "config/parameters.h"

#include <stdlib.h>
#include <string.h>

#include "config/keys.h"
#include "expression/lexer.h"

/* Every expression that uses a parameter holds a copy of it. */
enum { MOST_PARAMETERS = 64 };

/* The variables of the places where a parameter can be used. */
static const binding variables[] = {{"x", NULL}, {"t", NULL}, {"w", NULL},
                                    {"N", NULL}, {"k", NULL}, {NULL, NULL}};

typedef struct {
    const ini_entry *entry;
    long items;
    location at; /* of this case's item */
} parameter;

static bool is_between_digits(const char *text, const char *comma)
{
    return comma > text && is_digit(comma[-1]) && is_digit(comma[1]);
}

/* 1,2,3 and 0.5,1.5 are lists. But 1,5 may be one number, and so may each half of "0,5, 1,5"; such
 * a comma is left for the expression's reader to refuse. */
static bool tight_commas_separate(const char *text)
{
    long tight = 0, loose = 0;
    for (const char *c = text; (c = strchr(c, ',')); c++)
        ++*(is_between_digits(text, c) ? &tight : &loose);
    return strchr(text, '.') || (tight > 1 && loose == 0);
}

/* The end of the item that starts at `start`: a comma outside all brackets, or the text's end. */
static const char *item_end(const char *text, const char *start)
{
    const bool tight_separates = tight_commas_separate(text);
    for (int depth = 0; *start; start++) {
        depth += (strchr("([{", *start) != NULL) - (strchr(")]}", *start) != NULL);
        if (*start == ',' && depth == 0 && (tight_separates || !is_between_digits(text, start)))
            break;
    }
    return start;
}

/* NULL past the last item. Free it. */
static char *item_of(const ini_entry *entry, long index, location *at)
{
    const char *start = entry->value, *end = item_end(start, start);
    for (; index > 0 && *end; index--)
        end = item_end(entry->value, start = end + 1);
    *at = location_moved(entry->at, start - entry->value + (long)strspn(start, " \t"));
    return index > 0 ? NULL : text_trimmed(start, (size_t)(end - start));
}

static bool has_item(const ini_entry *entry, long count, const char *text)
{
    bool found = false;
    for (long k = 0; k < count && !found; k++) {
        location at;
        char *item = required(item_of(entry, k, &at));
        found = name_equals(item, text);
        free(item);
    }
    return found;
}

static bool count_items(parameter *own, long *cases)
{
    const ini_entry *entry = own->entry;
    if (entry->glued_comment && is_digit(entry->glued_comment[0]) &&
        !name_equals(entry->section, "space"))
        return REFUSE_AT(entry->at, "';' starts a comment; separate the values with commas");
    location at;
    own->items = 1; /* the first cannot be a repeat */
    for (char *item; (item = item_of(entry, own->items, &at)); own->items++) {
        const bool is_repeated = has_item(entry, own->items, item);
        free(item);
        if (is_repeated)
            return REFUSE_AT(at, "this value is repeated");
        if (*cases * (own->items + 1) > MOST_CASES)
            return REFUSE_AT(at, "with this value the sweep passes the limit of %d cases",
                             MOST_CASES);
    }
    *cases *= own->items;
    return true;
}

static bool has_free_name(const ini_entry *entry)
{
    lexer tokens;
    lexer_init(&tokens, entry->key);
    const bool is_name = lexer_advance(&tokens, NULL) == HARDY_OK && tokens.kind == TOKEN_NAME &&
                         strcmp(tokens.name, entry->key) == 0;
    lexer_clear(&tokens);
    if (!is_name)
        return REFUSE_AT(entry->key_at,
                         "a parameter's name is a letter from a to z, and then up to %zu letters, "
                         "digits and underscores",
                         sizeof tokens.name - 2);
    bool is_taken = name_index(entry->key, (const char *const[]){"pi", "e", "inf", NULL}) >= 0;
    for (const binding *variable = variables; variable->name; variable++)
        is_taken |= name_equals(entry->key, variable->name);
    return !is_taken || REFUSE_AT(entry->key_at,
                                  "'%s' has a meaning already, as have x, t, w, N, k, pi, e and "
                                  "inf in either case; choose another name",
                                  entry->key);
}

static bool find_parameters(parameter *found, long *count, long *cases, const ini *document)
{
    const ini_entry *own_d =
        section_is_variant(document, "parameters") ? NULL : ini_find(document, "parameters", "d");
    const ini_entry *space_d = ini_find(document, "space", "d");
    if (own_d && space_d && !name_equals(space_d->value, "d"))
        return REFUSE_AT(space_d->at, "d is also set among the parameters, on line %ld; keep one",
                         own_d->at.line);
    for (const ini_entry *entry = document->entries; entry < document->entries + document->count;
         entry++) {
        if (!entry_is_in(document, entry, "parameters") && (entry != space_d || own_d))
            continue;
        if (*count == MOST_PARAMETERS)
            return REFUSE_AT(entry->key_at, "a config may have at most %d parameters",
                             MOST_PARAMETERS);
        found[*count] = (parameter){.entry = entry};
        if (!has_free_name(entry) || !count_items(&found[(*count)++], cases))
            return false;
    }
    return true;
}

/* Any variable is allowed here; a wrong one is refused where the parameter is used. */
static bool are_sound(const parameter *found, const definition *all)
{
    for (long k = 0; all[k].name; k++) {
        if (name_equals(all[k].name, "d")) /* the space reads it */
            continue;
        expression *e;
        hardy_error error;
        if (definitions_parse(&e, all[k].text, variables, all, &error) != HARDY_OK) {
            complain_of(found[k].at, &error);
            return false;
        }
        expression_free(e);
    }
    return true;
}

/* Hands the texts over to p. */
static void keep(parameters *p, const parameter *found, const definition *all, long count)
{
    buffer name = {0};
    for (long k = 0, kept = 0; k < count; k++) {
        if (found[k].items > 1 && !p->swept) {
            p->swept = all[k].text;
            p->swept_at = found[k].entry->at;
        }
        if (found[k].items > 1)
            buffer_printf(&name, "%s%s=%s", name.length ? "; " : "", all[k].name, all[k].text);
        if (name_equals(all[k].name, "d")) {
            p->d = (char *)all[k].text;
            p->d_at = found[k].at;
        } else {
            p->defined = p->defined ? p->defined : allocate(count + 1, sizeof *p->defined);
            p->defined[kept++] = all[k];
        }
    }
    p->case_name = name.data;
}

bool parameters_read(parameters *p, const ini *document, long case_index)
{
    *p = (parameters){.case_count = 1};
    parameter found[MOST_PARAMETERS];
    definition all[MOST_PARAMETERS + 1] = {{NULL, NULL}};
    long count = 0;
    if (!find_parameters(found, &count, &p->case_count, document))
        return false;
    for (long k = count - 1; k >= 0; case_index /= found[k--].items)
        all[k] = (definition){found[k].entry->key,
                              item_of(found[k].entry, case_index % found[k].items, &found[k].at)};
    keep(p, found, all, count);
    return are_sound(found, all);
}

void parameters_clear(parameters *p)
{
    for (const definition *own = p->defined; own && own->name; own++)
        free((char *)own->text);
    free(p->defined);
    free(p->d);
    free(p->case_name);
}
