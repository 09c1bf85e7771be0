/* Makes a fit from its file. These explain a refusal on standard error. */
#ifndef HARDY_CSV_FIT_RESTORE_H
#define HARDY_CSV_FIT_RESTORE_H

#include "csv/fit_file.h"

/* Leaves out the unused rows. */
hardy_status fit_file_add_samples(hardy_fit *fit, const fit_file *file);
/* The fit as it was stored, ready for use; it warns if that falls short of its tolerance. Free the
 * fit whatever the status. */
hardy_status fit_file_restore(hardy_fit **fit, const fit_file *file);

#endif
