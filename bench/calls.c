/* The calls that a fit needs with no hint, beside the fewest that suffice for each of three rivals.
 */
#include "calls.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#include "base/status.h"

enum { BUDGET = 1000 };

static int sample(double *value, double t, void *context)
{
    *value = ((const black_box *)context)->f(t, NULL);
    return 0;
}

/* Returns the calls, or 0 if the fit has stopped. */
static long print_fit(black_box box)
{
    char interval[64];
    snprintf(interval, sizeof interval, "%g,%g", box.a, box.b);
    hardy_fit *fit;
    hardy_fit_new(&fit, interval, NULL, NULL);
    const clock_t start = clock();
    const hardy_status status =
        hardy_fit_run(fit, sample, &box, log10(calls_tolerance), BUDGET, NULL);
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    const long calls = status == HARDY_OK ? (long)hardy_fit_samples(fit) : 0;
    printf(",%ld,%.0e,%.3f", calls, box_error(&box, fit_at, fit, INFINITY), seconds);
    hardy_fit_free(fit);
    return calls;
}

/* In steps of 5%. The cell is empty if no count up to `most` suffices. */
static void print_fewest(const black_box *box, bool (*suffices)(const black_box *, long), long most)
{
    long calls = 4;
    while (calls <= most && !suffices(box, calls))
        calls += 1 + calls / 20;
    if (calls <= most)
        printf(",%ld", calls);
    else
        printf(",");
}

int main(void)
{
    puts("function,a,b,fit_calls,fit_error,fit_seconds,chebyshev_calls,aaa_calls,sinc_calls");
    double logs = 0;
    for (const black_box *box = collection; box < collection + COLLECTION_SIZE; box++) {
        printf("%s,%g,%g", box->name, box->a, box->b);
        logs += log((double)print_fit(*box));
        print_fewest(box, chebyshev_suffices, BUDGET);
        print_fewest(box, aaa_suffices, BUDGET / 2);
        print_fewest(box, sinc_suffices, BUDGET);
        puts("");
    }
    printf("geometric mean,,,%.1f,,,,,\n", exp(logs / COLLECTION_SIZE));
    return 0;
}
