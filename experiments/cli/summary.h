/* An experiment's errors on the terminal. */
#ifndef HARDY_CLI_SUMMARY_H
#define HARDY_CLI_SUMMARY_H

#include "measure/experiment.h"

void summary_print(const experiment *e, const char *folder);

#endif
