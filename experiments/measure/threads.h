/* OpenMP, where the compiler has it. */
#ifndef HARDY_MEASURE_THREADS_H
#define HARDY_MEASURE_THREADS_H

/* 0 keeps the default. */
void threads_set(long count);
/* Calls work(k, context) for 0 <= k < count, in any order and on any thread. A call from within
 * another shares its work with the threads that are idle. */
void threads_for(long count, void (*work)(long k, void *context), void *context);
/* Frees what each thread has cached. */
void threads_finish(void);

#endif
