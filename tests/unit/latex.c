/* Typeset formulas say what the expression says, and text stays text. */
#include "publish/latex_formula.h"
#include "publish/latex_text.h"
#include "support/check.h"

static const binding names[] = {{"x", NULL},    {"w", NULL},      {"beta", NULL},
                                {"rate", NULL}, {"rate_2", NULL}, {NULL, NULL}};

/* Spaces and breaks aside. */
static void assert_typeset(const char *text, const char *expected)
{
    static const char *const ignored[] = {
        "\\allowbreak", "\\penalty900", "\\operatorname", "\\,", " ", "$"};
    latex_line line = {0};
    latex_add_formula(&line, text, names);
    for (long k = 0; k < COUNT_OF(ignored); k++)
        for (char *at; (at = strstr(line.code.data, ignored[k]));)
            memmove(at, at + strlen(ignored[k]), strlen(at + strlen(ignored[k])) + 1);
    assert_string_equal(line.code.data, expected);
    free(line.code.data);
}

TEST(brackets_stand_where_the_meaning_needs_them)
{
    static const char *const cases[][2] = {
        {"sech(pi/2*sinh(2*x))", "{sech}((\\pi/2){sinh}(2x))"},
        {"x^2/((pi/4)^2+x^2)*w", "\\dfrac{x^{2}}{(\\pi/4)^{2}+x^{2}}w"},
        {"2*(1/(1+x))", "2\\cdot\\dfrac{1}{1+x}"},
        {"((x))-(1-x)+(x*x)", "x-(1-x)+xx"},
        {"sin(1/(2*x)/(x/3))", "{sin}((1/(2x))/(x/3))"},
        {"-x^2", "-x^{2}"},
        {"x*(1+x)^2*(-x)^2", "x(1+x)^{2}(-x)^{2}"},
        {"(-x)^2", "(-x)^{2}"},
        {"-(1+x)*-x--x", "-(1+x)(-x)-(-x)"},
        {"2^3^x", "2^{3^{x}}"},
        {"(2^3)^x", "(2^{3})^{x}"},
        {"(e^x)^2", "(\\mathrm{e}^{x})^{2}"},
        {"2*3*x*2^x", "2\\cdot3x\\cdot2^{x}"},
        {"w*(1+x)", "w\\cdot(1+x)"},
        {"2^(x/2e9)", "2^{x/(2\\cdot10^{9})}"},
    };
    for (long k = 0; k < COUNT_OF(cases); k++)
        assert_typeset(cases[k][0], cases[k][1]);
}

TEST(names_and_numbers_get_their_usual_form)
{
    static const char *const cases[][2] = {
        {"Sec[X]+acot(x)", "{sec}(x)+{acot}(x)"},
        {"sech^2(x) x\u207b\u00b9", "{sech}(x)^{2}x^{-1}"},
        {"sqrt(|x|)/gamma(x)", "\\sqrt{\\lvertx\\rvert}/\\Gamma(x)"},
        {"beta*rate_2", "\\beta\\mathit{rate\\_2}"},
        {"0.0025+12.50+.5", "0.0025+12.50+0.5"},
        {"1e-8+1.25e30", "10^{-8}+1.25\\cdot10^{30}"},
        {"sqrt(1+x+x+x+x+x)", "(1+x+x+x+x+x)^{1/2}"},
        {"x^(1+x+x+x+x+x)", "{pow}(x,1+x+x+x+x+x)"},
        {"y_%", "\\texttt{y\\_\\%}"},
    };
    for (long k = 0; k < COUNT_OF(cases); k++)
        assert_typeset(cases[k][0], cases[k][1]);
}

TEST(text_is_spelled_for_pdflatex)
{
    static const char *const cases[][2] = {{"\u03b2 \u2264 2", "$\\beta$ $\\le$ 2"},
                                           {"\\x{$}", "\\textbackslash{}x\\{{\\char36}\\}"},
                                           {"Caf\u00e9", "Caf\u00e9"},
                                           {"\u5b9f \xff", "{[U+5B9F]} {[U+00FF]}"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        latex_line line = {0};
        latex_add_text(&line, cases[k][0], LATEX_PROSE);
        assert_string_equal(line.code.data, cases[k][1]);
        free(line.code.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(brackets_stand_where_the_meaning_needs_them),
        cmocka_unit_test(names_and_numbers_get_their_usual_form),
        cmocka_unit_test(text_is_spelled_for_pdflatex),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
