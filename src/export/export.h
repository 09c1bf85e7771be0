/* A fit as source text that needs nothing of hardy. */
#ifndef HARDY_EXPORT_EXPORT_H
#define HARDY_EXPORT_EXPORT_H

#include "fit/model.h"

typedef struct {
    const char *language, *name, *title;
    const char *with; /* "derivative", "integral", both or neither */
} export_request;

/* The finding says whether doubles keep the digits of the factor. */
hardy_status export_fit(char **source, const hardy_fit *fit, const export_request *asked,
                        hardy_finding *finding, hardy_error *error);

#endif
