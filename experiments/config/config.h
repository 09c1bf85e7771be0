/* An experiment as its INI file describes it; docs/configs.md is the reference. */
#ifndef HARDY_CONFIG_CONFIG_H
#define HARDY_CONFIG_CONFIG_H

#include "config/curves.h"
#include "config/grid_request.h"
#include "config/parameters.h"
#include "config/variants.h"
#include "text/receipt.h"

typedef struct {
    ini document; /* the later cases of a sweep borrow that of the first */
    char *name;
    long case_index;
    parameters named;
    hardy_space *space;
    bool shares_singularities; /* f has those of the weight, so they draw no warning */
    expression *written_f, *f; /* NULL for f = w; the second is equal, but cancels less */
    expression *integral;      /* its exact value, or NULL */
    bool is_for_rule;          /* the weight is an integrand, whatever the task */
    double log_norm;
    long *N, N_count; /* increasing */
    long digits;      /* 0 for automatic */
    grid_request grid;
    variant *variants;
    long variant_count;
    curves formulas;
    receipt named_files; /* all that config_read_named has read */
} config;

/* Each explains a refusal on standard error. Clear the config in either case.
 * They accept a weight that is not usable, so that its faults can be reported. */
bool config_read(config *c, const char *path);
bool config_read_for_rule(config *c, const char *path);
bool config_parse(config *c); /* of c->document.file */
/* Those two read the first case of a sweep. This reads another; `first` must outlive it. */
bool config_read_case(config *c, const config *first, long case_index);
/* Follows a message about one case of a sweep with a note that says which. */
void config_note_case(const config *c);
/* The value of the key `singularities`, or of its flag; NULL if it is not given. */
bool config_read_singularities(config *c, const char *value, location at);
/* Refuses a weight that is not positive or does not decay. */
bool config_has_usable_weight(const config *c);
/* The same, and refuses any method that cannot serve at some N. */
bool config_can_run(const config *c);
void config_clear(config *c);

/* Reads the file that an entry names, and makes the results depend on it. Explains a refusal on
 * standard error. Clear the source in either case. */
bool config_read_named(source *file, config *c, const ini_entry *entry, size_t most_bytes);
/* Where a file lies that the config at `config_path` names: paths start from the config's folder.
 */
char *config_path_of(const char *config_path, const char *named);
/* The name of the results of the config at `path`. */
char *config_name(const char *path);

/* The place of a value; or else of its section, or of the file's first line. */
location config_location(const config *c, const char *section, const char *key);
variant_source config_variant_source(const config *c);
/* A view of c in the variant's space, with the same f, and the same t for its grid. */
config config_for_variant(const config *c, const variant *v);
void config_view_clear(config *view, const config *c);

#endif
