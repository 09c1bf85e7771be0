/* Equally spaced nodes for the sinc series, and the choice of their step. */
#include "base/limits.h"
#include "base/scalar.h"
#include "nodes/method.h"

enum { OPTION_H, OPTION_LEFT, OPTION_RIGHT };
enum { STEP_BALANCED, STEP_BEST };
enum { SCAN_PATIENCE = 4, MOST_SCAN_STEPS = 60, REFINING_STEPS = 10 };

static const char *const steps[] = {"balanced", "best", NULL};
static const double scan_stride = 0.12; /* in log h */

typedef struct {
    node_set *nodes;
    const node_request *request;
    double half_span;
} placement;

static bool has_own_terms(const node_request *request)
{
    return request->options[OPTION_LEFT].given || request->options[OPTION_RIGHT].given;
}

/* The terms on the side of OPTION_LEFT or OPTION_RIGHT. */
static double terms_on(const node_request *request, int option)
{
    const long N = request->points / 2;
    const expression *given = request->options[option].given;
    return given ? expression_double(given, (double)N) : (double)N;
}

static long count(const node_request *request)
{
    return (long)(terms_on(request, OPTION_LEFT) + terms_on(request, OPTION_RIGHT)) + 1;
}

static double tilt(double centre, void *context)
{
    const placement *p = context;
    field *table = p->request->space->field;
    const double right = field_value(table, centre + p->half_span);
    const double left = field_value(table, centre - p->half_span);
    return right == left ? 0 : right - left;
}

/* The centre at which the weight is equally small at both ends of the nodes. */
static double balanced_centre(placement *p, double step)
{
    const weight_shape *shape = &p->request->space->shape;
    const long N = p->nodes->count / 2;
    p->half_span = step * (double)N;
    if (shape->even.holds || has_own_terms(p->request))
        return 0;
    const double centre =
        scalar_root(tilt, p, shape->mode - p->half_span, shape->mode + p->half_span);
    return isnan(centre) ? shape->mode : centre;
}

static void lay_out(node_set *nodes, double step, double centre)
{
    nodes->step = step;
    nodes->centre = centre;
    for (long k = 0; k < nodes->count; k++)
        nodes->x[k] = centre + (double)(k - nodes->left) * step;
}

/* Truncation costs exp(-Q) at the ends and discretisation exp(-pi d/h); this is their log ratio. */
static double imbalance(double step, void *context)
{
    placement *p = context;
    const hardy_space *space = p->request->space;
    const double centre = balanced_centre(p, step);
    const long left = p->nodes->left, right = p->nodes->count - 1 - left;
    double depth = field_value(space->field, centre + (double)right * step);
    if (has_own_terms(p->request))
        depth = fmin(depth, field_value(space->field, -(double)left * step));
    return depth - M_PI * space->half_width / step;
}

static double accuracy_at(double log_step, void *context)
{
    placement *p = context;
    lay_out(p->nodes, exp(log_step), balanced_centre(p, exp(log_step)));
    return -p->request->measure(p->nodes, p->request->context);
}

/* The error has many shallow minima in h, so scan each way until it has clearly turned. */
static double best_step(placement *p, double balanced)
{
    const double origin = log(balanced);
    scalar_point best = {origin, accuracy_at(origin, p)};
    for (int sign = 1; sign >= -1; sign -= 2)
        for (int k = 1, worse = 0; k < MOST_SCAN_STEPS && worse < SCAN_PATIENCE; k++) {
            const double x = origin + sign * k * scan_stride, value = accuracy_at(x, p);
            worse = value > best.value ? 0 : worse + 1 + (value < best.value - 3);
            if (value > best.value || isnan(value))
                best = (scalar_point){x, value};
        }
    best = scalar_maximum(accuracy_at, p, best.x - scan_stride, best, best.x + scan_stride,
                          REFINING_STEPS);
    return isnan(best.value) ? NAN : exp(best.x);
}

static hardy_status check(const node_request *request, hardy_error *error)
{
    const long N = request->points / 2;
    for (int option = OPTION_LEFT; option <= OPTION_RIGHT; option++) {
        const double terms = terms_on(request, option);
        if (!(terms >= 0 && terms <= MAX_N && terms == floor(terms)))
            return BAD_INPUT(
                error,
                "%s must be a whole number from 0 to %d, as ceil(N/2) is, but is %.15g at N = %ld",
                sinc_method.options[option].name, MAX_N, terms, N);
    }
    if (has_own_terms(request) && count(request) < 2)
        return BAD_INPUT(error, "left and right are both 0 at N = %ld; a series needs two terms",
                         N);
    double step;
    if (request->options[OPTION_H].given)
        return method_option_value(&step, request, OPTION_H, "h", error);
    return HARDY_OK;
}

static hardy_status place(node_set *nodes, const node_request *request, hardy_error *error)
{
    double step;
    nodes->skips_zero = false;
    nodes->left = (long)terms_on(request, OPTION_LEFT);
    if (request->options[OPTION_H].given) {
        const hardy_status status = method_option_value(&step, request, OPTION_H, "h", error);
        lay_out(nodes, step, 0);
        return status;
    }
    placement p = {nodes, request, 0};
    step =
        scalar_positive_root(imbalance, &p, request->space->shape.width[1] / (double)nodes->count);
    if (!isnan(step) && request->options[OPTION_H].number == STEP_BEST && request->measure)
        step = best_step(&p, step);
    if (isnan(step))
        return FAILED(error, "sinc found no step for N = %ld", request->points / 2);
    lay_out(nodes, step, balanced_centre(&p, step));
    return HARDY_OK;
}

/* The trapezoidal rule errs by exp(-2 pi d/h), as the series does in a strip twice as wide. */
static hardy_status place_for_integral(node_set *nodes, const node_request *request,
                                       hardy_error *error)
{
    hardy_space wider = *request->space;
    wider.half_width *= 2;
    node_request widened = *request;
    widened.space = &wider;
    return place(nodes, &widened, error);
}

#define EQUAL_STEPS                                                                                \
    .counts = COUNT_ODD, .formula = FORMULA_SINC, .check = check, .count = count,                  \
    .options = {{.name = "h", .choices = steps, .expression = true},                               \
                {.name = "left", .expression = true},                                              \
                {.name = "right", .expression = true}}

const method sinc_method = {.name = "sinc", .place = place, EQUAL_STEPS};
const method trapezoid_method = {.name = "trapezoid",
                                 .integrates = true,
                                 .only_integrates = true,
                                 .place = place_for_integral,
                                 EQUAL_STEPS};
