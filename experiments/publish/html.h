/* HTML that needs no network and no script, and in which users' text stays text. */
#ifndef HARDY_PUBLISH_HTML_H
#define HARDY_PUBLISH_HTML_H

#include "publish/page.h"

extern const dialect html_dialect;

#endif
