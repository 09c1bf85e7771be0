/* Holds back Ctrl-C and its kin while files are in flux. A signal mask would cover one thread only.
 */
#ifndef HARDY_SIGNALS_H
#define HARDY_SIGNALS_H

void signals_defer(void);
/* Acts on a signal that came in between. */
void signals_resume(void);

#endif
