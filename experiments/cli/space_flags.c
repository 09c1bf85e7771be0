/* Reads the space that a command is given, as a config or as flags. */
#include "cli/space_flags.h"

#include <string.h>

#include "measure/experiment.h"

location flag_location(source *file, const char *name, const char *value)
{
    source_decode(file, name, value, strlen(value));
    return (location){file, 1, 0};
}

typedef struct {
    bool must_be_usable, is_integrand;
} purpose;

static bool space_from_flags(config *c, const arguments *given, purpose use)
{
    const char *const *values = given->values;
    const space_text text = {values[FLAG_WEIGHT], values[FLAG_D],   values[FLAG_INTERVAL],
                             values[FLAG_MAP],    values[FLAG_SET], use.is_integrand};
    const char *culprit;
    hardy_error error;
    if (space_parse(&c->space, &text, &culprit, &error) == HARDY_OK) {
        if (!use.must_be_usable || space_usable(c->space, &error) == HARDY_OK)
            return true;
        culprit = text.weight;
    }
    for (int k = 0; k < SPACE_FLAG_COUNT; k++)
        if (values[k] == culprit)
            complain_of(
                flag_location(&c->document.file, flag_name(&given->called->flags[k]), culprit),
                &error);
    return false;
}

static bool read_space(config *c, const arguments *given, purpose use)
{
    *c = (config){0};
    const char *const *values = given->values;
    const bool has_flags = values[FLAG_WEIGHT] || values[FLAG_D] || values[FLAG_INTERVAL] ||
                           values[FLAG_MAP] || values[FLAG_SET];
    if (given->count != !has_flags || (has_flags && !(values[FLAG_WEIGHT] && values[FLAG_D]))) {
        usage_error(given, "give the space either as one config file, or by --weight and -d");
        return false;
    }
    if (!(has_flags
              ? space_from_flags(c, given, use)
              : (use.is_integrand ? config_read_for_rule : config_read)(c, given->operands[0]) &&
                    (!use.must_be_usable || config_has_usable_weight(c))))
        return false;
    const char *declared = values[FLAG_SINGULARITIES];
    source file = {0};
    const bool valid =
        !declared ||
        config_read_singularities(c, declared, flag_location(&file, "--singularities", declared));
    source_clear(&file);
    return valid;
}

bool space_as_given(config *c, const arguments *given, bool is_integrand)
{
    return read_space(c, given, (purpose){false, is_integrand});
}

static bool read_for_use(config *c, const arguments *given, purpose use)
{
    hardy_finding strip;
    if (!read_space(c, given, use))
        return false;
    if (!use.is_integrand && c->space->is_integrand)
        return REFUSE_AT(config_location(c, "experiment", "task"),
                         "this config integrates; 'hardy rule' gives its nodes and weights");
    if (c->named.case_name)
        return REFUSE_AT(c->named.swept_at,
                         "this list makes a sweep, and 'hardy %s' needs one case; keep one value",
                         given->called->name);
    experiment_note_space(c);
    if (!c->shares_singularities && hardy_space_check(c->space, &strip, NULL) == HARDY_OK &&
        strip.verdict != HARDY_YES)
        fprintf(stderr, "warning: %s\n", strip.message);
    return true;
}

bool space_from_arguments(config *c, const arguments *given)
{
    return read_for_use(c, given, (purpose){true, false});
}

bool integrand_from_arguments(config *c, const arguments *given)
{
    return read_for_use(c, given, (purpose){true, true});
}
