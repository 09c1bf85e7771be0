/* Reads constants, counts and expressions from the entries of a config. */
#include "config/values.h"

#include "base/names.h"
#include "text/number.h"

bool entry_read_expression(expression **e, const ini_entry *entry, const hardy_space *space,
                           const char *variable)
{
    hardy_error error;
    if (!entry || space_parse_in(e, space, variable, entry->value, &error) == HARDY_OK)
        return true;
    complain_of(entry->at, &error);
    return false;
}

bool entry_read_constant(arb_t value, const ini_entry *entry, const hardy_space *space)
{
    expression *e;
    if (!entry || !entry_read_expression(&e, entry, space, NULL))
        return !entry;
    const value_outcome outcome = expression_value(value, e, NULL, (accuracy){.bits = 80});
    expression_free(e);
    return value_is_known(outcome) ||
           REFUSE_AT(entry->at, "'%s' %s", entry->key, value_problem(outcome));
}

bool entry_read_count(long *count, const ini_entry *entry, long least, long most)
{
    return !entry || name_equals(entry->value, "auto") ||
           number_read_integer(count, entry->value, least, most) ||
           REFUSE_AT(entry->at, "%s must be 'auto' or a whole number from %ld to the limit of %ld",
                     entry->key, least, most);
}
