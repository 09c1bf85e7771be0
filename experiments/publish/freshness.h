/* Receipts for `run`, `plot` and `report`, and whether their files still are what they would make.
 * Contents decide, never dates. The caller must have its turn at each folder. */
#ifndef HARDY_PUBLISH_FRESHNESS_H
#define HARDY_PUBLISH_FRESHNESS_H

#include "config/config.h"
#include "text/receipt.h"

/* These add the receipt to a set that is otherwise complete. */
void freshness_sign_run(file_set *files, const config *c);
void freshness_sign_plot(file_set *files, const receipt *sources);
void freshness_sign_report(file_set *files, const receipt *experiments);

/* What `plot` would draw this folder from. Take it before reading: a change in between then only
 * causes another plot. */
void freshness_add_plot_sources(receipt *sources, const char *folder);
/* The same for one experiment of a report. */
void freshness_add_experiment(receipt *experiments, const char *folder, const char *name);

/* These return why the step must be done again, or NULL. */
char *freshness_of_run(const char *folder, const char *config_path);
char *freshness_of_plot(const char *folder);
char *freshness_of_report(const char *folder, const receipt *experiments);

/* Refuses, on standard error, a folder with numbers that its run did not write. */
bool freshness_is_one_run(const char *folder);
/* A warning if the files were changed by hand after `run` or `plot`; or NULL, as for a folder from
 * release 1.0, which has no receipts. */
char *freshness_of_tables(const char *folder);
char *freshness_of_figures(const char *folder);

#endif
