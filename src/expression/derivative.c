/* The chain rule, by texts in the operands u and v and their derivatives du and dv. */
#include "expression/derivative.h"

#include <string.h>

#include "expression/tree.h"

static const char *const of_calls[][2] = {{"exp", "exp(u)*du"},
                                          {"expm1", "exp(u)*du"},
                                          {"log", "du/u"},
                                          {"log1p", "du/(1+u)"},
                                          {"sqrt", "du/(2*sqrt(u))"},
                                          {"cbrt", "du/(3*cbrt(u)^2)"},
                                          {"sin", "cos(u)*du"},
                                          {"cos", "-sin(u)*du"},
                                          {"tan", "du/cos(u)^2"},
                                          {"atan", "du/(1+u^2)"},
                                          {"sinh", "cosh(u)*du"},
                                          {"cosh", "sinh(u)*du"},
                                          {"tanh", "sech(u)^2*du"},
                                          {"sech", "-sech(u)*tanh(u)*du"},
                                          {"asin", "du/sqrt(1-u^2)"},
                                          {"acos", "-du/sqrt(1-u^2)"},
                                          {"asinh", "du/sqrt(1+u^2)"},
                                          {"atanh", "du/(1-u^2)"},
                                          {"erf", "2/sqrt(pi)*exp(-u^2)*du"},
                                          {"erfc", "-2/sqrt(pi)*exp(-u^2)*du"}};

/* Where only u varies, only v, and both. */
static const char *const of_operators[][3] = {
    [STEP_NEGATE] = {"-du"},
    [STEP_INVERT] = {"-du/u^2"},
    [STEP_ADD] = {"du", "dv", "du+dv"},
    [STEP_SUBTRACT] = {"du", "-dv", "du-dv"},
    [STEP_MULTIPLY] = {"du*v", "u*dv", "du*v+u*dv"},
    [STEP_DIVIDE] = {"du/v", "-u*dv/v^2", "(du-u/v*dv)/v"},
    [STEP_POWER] = {"v*u^(v-1)*du", "u^v*log(u)*dv", "u^v*(log(u)*dv+v*du/u)"},
    [STEP_CALL_PAIR] = {NULL}};

static hardy_status of_step(expression **result, const expression *e, long k, hardy_error *error)
{
    const tree_step *step = &e->steps[k];
    if (!step->varies || step->kind == STEP_VARIABLE)
        return expression_parse(result, step->varies ? "1" : "0", NULL, error);
    const bool has_two = step->kind >= STEP_ADD;
    const char *text =
        of_operators[step->kind]
                    [has_two && e->steps[step->right].varies ? 1 + e->steps[step->left].varies : 0];
    for (long i = 0; i < COUNT_OF(of_calls) && step->kind == STEP_CALL; i++)
        text = strcmp(step->call->name, of_calls[i][0]) == 0 ? of_calls[i][1] : text;
    if (!text)
        return BAD_INPUT(error, "dt/dx is needed, and is not known for %s", step->call->name);
    const long right = has_two ? step->right : step->left;
    expression *parts[4] = {tree_extract(e, step->left), tree_extract(e, right)};
    hardy_status status =
        parts[0] && parts[1] ? of_step(&parts[2], e, step->left, error) : NO_MEMORY(error);
    if (status == HARDY_OK && has_two)
        status = of_step(&parts[3], e, right, error);
    const binding names[] = {{"u", parts[0]},
                             {"v", parts[1]},
                             {"du", parts[2]},
                             {has_two ? "dv" : NULL, parts[3]},
                             {NULL, NULL}};
    if (status == HARDY_OK)
        status = expression_parse(result, text, names, error);
    for (long i = 0; i < COUNT_OF(parts); i++)
        expression_free(parts[i]);
    return status;
}

hardy_status expression_derivative(expression **result, const expression *e, hardy_error *error)
{
    *result = NULL;
    const hardy_status status = of_step(result, e, e->count - 1, error);
    if (status != HARDY_OK && error)
        error->position = -1;
    return status;
}
