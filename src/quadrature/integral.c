/* Finds where the tails are negligible, and sums a fine rule between. */
#include "quadrature/integral.h"

#include "base/scalar.h"
#include "expression/enclosure.h"
#include "quadrature/panels.h"
#include "quadrature/tail.h"

enum { MOST_WIDENINGS = 8 };

/* Starts where the weight meets the goal, and goes on if f is larger. Returns the log of the mass.
 */
static double find_end(double *end, const expression *f, const hardy_space *space, int side,
                       double depth, double log_goal)
{
    for (int k = 0; k < MOST_WIDENINGS; k++, depth *= 1.5) {
        *end = field_crossing(space->field, side, depth);
        if (isnan(*end) ||
            enclosure_log_bounds_at(f, *end, 256).above + log1p(fabs(*end)) > log_goal)
            continue;
        const double log_mass = tail_mass(f, *end, side, log_goal).log_mass;
        if (log_mass < log_goal + 10)
            return log_mass;
    }
    return INFINITY;
}

hardy_status integral_of(arb_t result, const expression *f, const hardy_space *space,
                         double log_size, slong bits, hardy_error *error)
{
    const double depth = (double)bits * M_LN2;
    fine_request request = {f, .half_width = INFINITY, .log_goal = log_size - depth,
                            .bits = bits + 32};
    const double log_tails =
        log_sum(find_end(&request.low, f, space, 0, depth + 10, request.log_goal),
                find_end(&request.high, f, space, 1, depth + 10, request.log_goal));
    if (log_tails == INFINITY)
        return FAILED(error, "f does not fall off as the weight does");
    fine_rule fine;
    hardy_status status = fine_rule_make(&fine, &request, error);
    if (status == HARDY_OK && !isnan(fine.stuck_at))
        status = FAILED(error, "f has a pole or a 0/0 near x = %.6g", fine.stuck_at);
    fine_rule_total(result, &fine, request.bits);
    ball_add_log_error(result, log_tails);
    fine_rule_clear(&fine);
    return status;
}
