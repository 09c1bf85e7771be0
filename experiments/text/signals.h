/* Holds back Ctrl-C and its kin while files are in flux. A signal mask would cover one thread only.
 */
#ifndef HARDY_TEXT_SIGNALS_H
#define HARDY_TEXT_SIGNALS_H

/* These two nest. A signal that was ignored, as under nohup, stays so. */
void signals_defer(void);
/* The last one acts on a signal that came in between. */
void signals_resume(void);
/* The signal that is being held back, or 0. */
int signals_pending(void);

#endif
