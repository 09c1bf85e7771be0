/* Export to C99, with libm alone. */
#include "export/language.h"

const language c_language = {
    .name = "c",
    .reserved =
        " auto break case char const continue default do double else enum extern float for goto if"
        " inline int long register restrict return short signed sizeof static struct switch typedef"
        " union unsigned void volatile while main asm typeof bool true false linux unix"
        " acos asin atan atan2 cos sin tan acosh asinh atanh cosh sinh tanh exp exp2 exp10 expm1"
        " frexp ilogb ldexp log log10 log1p log2 logb modf scalbn scalbln cbrt fabs hypot pow sqrt"
        " erf erfc lgamma tgamma gamma ceil floor nearbyint rint lrint llrint round lround llround"
        " trunc fmod remainder remquo copysign nan nextafter nexttoward fdim fmax fmin fma j0 j1 jn"
        " y0 y1 yn drem finite significand scalb signgam fpclassify isfinite isinf isnan isnormal"
        " signbit isgreater isless isunordered float_t double_t abs exit NAN INFINITY HUGE_VAL"
        " isgreaterequal islessequal islessgreater math_errhandling MATH_ERRNO MATH_ERREXCEPT"
        " HUGE_VALF HUGE_VALL MAXFLOAT FP_NAN FP_INFINITE FP_ZERO FP_SUBNORMAL FP_NORMAL FP_ILOGB0"
        " FP_ILOGBNAN FP_FAST_FMA M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_PI M_PI_2 M_PI_4 M_1_PI "
        "M_2_PI"
        " M_2_SQRTPI M_SQRT2 M_SQRT1_2 ",
    .comment = "//",
    .math = "",
    .gamma = "tgamma",
    .infinity = "INFINITY",
    .choice = "($1 ? $2 : $3)",
    .prelude =
        "#include <math.h>\n"
        "\n"
        "double @(double t);\n"
        "\n"
        "struct @_piece {\n"
        "    const double (*nodes)[2];\n"
        "    int count;\n"
        "    double rate, exponent[2], end_value[2], size;\n"
        "};\n"
        "\n"
        "// The line through the end values, plus a weight times a rational function of s.\n"
        "static double @_formula(const struct @_piece *p, double u)\n"
        "{\n"
        "    const double y = p->rate * asinh(u / 3.141592653589793);\n"
        "    const double s = exp(fmax(-700, fmin(y, 700)));\n"
        "    double sum = 0, product = 1;\n"
        "    for (int k = 0; k < p->count; k++) {\n"
        "        const double node = p->nodes[k][0], residue = p->nodes[k][1];\n"
        "        const double inverse = 1 / (s + node), tau = (s - node) * inverse;\n"
        "        sum = sum * tau + residue * (s * inverse) * (node * inverse) * product;\n"
        "        product *= tau;\n"
        "    }\n"
        "    const int side = u > 0;\n"
        "    const double tail = exp(-fabs(u));\n"
        "    const double line = (p->end_value[side] + p->end_value[!side] * tail) / (1 + tail);\n"
        "    const double weight = exp(-p->exponent[side] * fabs(u) -\n"
        "                              (p->exponent[0] + p->exponent[1]) * log(1 + tail));\n"
        "    return p->size * (line + weight * sum);\n"
        "}\n",
    .sech = "\nstatic double @_sech(double x)\n{\n    return 1 / cosh(x);\n}\n",
    .table = "\nstatic const double @_nodes_$1[][2] = {\n",
    .row = "    {$1, $2},\n",
    .shape = "};\n"
             "static const struct @_piece @_piece_$1 = {\n"
             "    @_nodes_$1, $2, $3, {$4, $5},\n"
             "    {$6, $7}, $8};\n",
    .opening = "\ndouble @(double t)\n{\n    if (!(t >= $1 && t <= $2))\n        return NAN;\n",
    .branch = "    if (t < $1) {\n",
    .branch_end = "    }\n",
    .define = "$1const double $2 = $3;\n",
    .result = "$1return $2@_formula(&@_piece_$3, u);\n",
    .closing = "}\n",
};
