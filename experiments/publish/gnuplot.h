/* Runs gnuplot in a folder of its own, where no name comes from a user. */
#ifndef HARDY_PUBLISH_GNUPLOT_H
#define HARDY_PUBLISH_GNUPLOT_H

#include <sys/types.h>

#include "publish/chart.h"
#include "text/receipt.h"

/* Draws the chart with plots/SCRIPT.gp into NAME.pdf and NAME.png. Explains a failure on standard
 * error. */
bool gnuplot_draw(file_set *files, const char *name, const char *script, const chart *c);
/* Adds plots/NAME.gp. */
void gnuplot_add_script(receipt *sources, const char *name);

enum { MOST_GNUPLOTS = 8 };

typedef struct {
    file_set *files;
    char *name, *folder;
    pid_t child;
} gnuplot_job;

/* Draws several figures at once. Signals wait from its opening to its closing. */
typedef struct {
    gnuplot_job busy[MOST_GNUPLOTS];
    long count, room;
    bool has_failed;
} gnuplot_pool;

void gnuplot_pool_open(gnuplot_pool *s);
/* Starts what gnuplot_draw does. False once any figure has failed. */
bool gnuplot_pool_draw(gnuplot_pool *s, file_set *files, const char *name, const char *script,
                       const chart *c);
/* Waits for them all, and returns whether all were drawn. */
bool gnuplot_pool_close(gnuplot_pool *s);

/* Such as "5.4 patchlevel 4"; or NULL. */
char *gnuplot_version(void);

#endif
