/* Timing, and the CSV that the benchmark writes on standard output. */
#ifndef HARDY_TIMING_H
#define HARDY_TIMING_H

/* The best of several batches, each long enough to measure. */
double seconds_for(void (*work)(void *context), void *context);
/* One mpfr_mul of two full numbers. */
double seconds_for_multiplication(long bits);

/* `ratio` is in the unit that `unit` names. Zero bits or N leave their fields empty. */
void record(const char *group, const char *name, long bits, long N, double seconds, double ratio,
            const char *unit);

void bench_evaluators(void);
void bench_doubles(void);
void bench_fits(void);
void bench_design(void);
void bench_runs(const char *program, const char *folder);
void bench_commands(const char *program, const char *folder);
void bench_own_map(const char *program, const char *folder);

#endif
