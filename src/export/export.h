/* A fit as source text that needs nothing of hardy. */
#ifndef HARDY_EXPORT_EXPORT_H
#define HARDY_EXPORT_EXPORT_H

#include "fit/model.h"

/* The finding says whether doubles keep the digits of the factor. */
hardy_status export_fit(char **source, const hardy_fit *fit, const char *language_name,
                        const char *name, const char *title, hardy_finding *finding,
                        hardy_error *error);

#endif
