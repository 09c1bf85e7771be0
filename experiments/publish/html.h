/* HTML that needs no network and no script, and in which users' text stays text. */
#ifndef HARDY_HTML_H
#define HARDY_HTML_H

#include "publish/page.h"

extern const dialect html_dialect;

#endif
