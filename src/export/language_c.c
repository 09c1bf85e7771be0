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
        " M_2_SQRTPI M_SQRT2 M_SQRT1_2 FP_INT_DOWNWARD FP_INT_TONEAREST FP_INT_UPWARD"
        " FP_INT_TONEARESTFROMZERO FP_INT_TOWARDZERO FP_LLOGB0 FP_LLOGBNAN iscanonical iseqsig"
        " issignaling issubnormal iszero ",
    .has_suffixes = true,
    .comment = "//",
    .infinity = "INFINITY",
    .nan = "NAN",
    .call = "$1(",
    .power = "pow(",
    .choice = "($1 ? $2 : $3)",
    .prelude =
        "#include <math.h>\n"
        "\n"
        "struct @_piece {\n"
        "    const double (*rows)[2]; // the nodes, and then the poles\n"
        "    int nodes, poles;\n"
        "    double rate, bend, exponent[2], end_value[2], size;\n"
        "};\n"
        "\n"
        "static double @_x(double u, double bend)\n"
        "{\n"
        "    return bend * asinh(u / (3.141592653589793 * bend));\n"
        "}\n"
        "\n"
        "// The line through the end values, plus a weight times a rational function of s.\n"
        "static double @_formula(const struct @_piece *p, double u)\n"
        "{\n"
        "    const double x = @_x(u, p->bend), s = exp(fmax(-700, fmin(p->rate * x, 700)));\n"
        "    double sum = 0, product = 1, size = p->size;\n"
        "    for (int k = 0; k < p->nodes; k++) {\n"
        "        const double node = p->rows[k][0], residue = p->rows[k][1];\n"
        "        const double inverse = 1 / (s + node), tau = (s - node) * inverse;\n"
        "        sum = sum * tau + residue * (s * inverse) * (node * inverse) * product;\n"
        "        product *= tau;\n"
        "    }\n"
        "    for (int k = p->nodes; k < p->nodes + p->poles; k++) {\n"
        "        const double near = sinh(fmin(p->rate / 2 * fabs(x - p->rows[k][0]), 100));\n"
        "        size *= (near * near + (1 - p->rows[k][1])) / (near * near + p->rows[k][1]);\n"
        "    }\n"
        "    const int side = u > 0;\n"
        "    const double tail = exp(-fabs(u));\n"
        "    const double line = (p->end_value[side] + p->end_value[!side] * tail) / (1 + tail);\n"
        "    const double weight = exp(-p->exponent[side] * fabs(u) -\n"
        "                              (p->exponent[0] + p->exponent[1]) * log(1 + tail));\n"
        "    return size * (line + weight * sum);\n"
        "}\n",
    .sech = "\nstatic double @_sech(double x)\n{\n    return 1 / cosh(x);\n}\n",
    .lookup = "\n"
              "// Each row has the middle of a panel, one over half its width, and a polynomial.\n"
              "static double @_lookup(const double (*rows)[18], int count, double x)\n"
              "{\n"
              "    int k = 0;\n"
              "    for (int step = count; step > 1;) {\n"
              "        step = (step + 1) / 2;\n"
              "        if (k + step < count && x >= rows[k + step][0] - 1 / rows[k + step][1])\n"
              "            k += step;\n"
              "    }\n"
              "    const double y = fmax(-1, fmin((x - rows[k][0]) * rows[k][1], 1));\n"
              "    double sum = 0;\n"
              "    for (int j = 17; j >= 2; j--)\n"
              "        sum = sum * y + rows[k][j];\n"
              "    return sum;\n"
              "}\n",
    .table = "\nstatic const double @_$1[][$2] = {\n",
    .row = "    {",
    .row_end = "},\n",
    .table_end = "};\n",
    .shape = "static const struct @_piece @_piece_$1 = {\n"
             "    @_rows_$1, $2, $3, $4, $5, {$6},\n"
             "    {$7}, $8};\n",
    .piece = "\nstatic double @_$1_$2(double t)\n{\n",
    .define = "    const double $1 = $2;\n",
    .formula = "@_formula(&@_piece_$1, u)",
    .panels = "@_lookup(@_$1, $2, @_x(u, $3))",
    .result = "    return $1;\n}\n",
    .opening = "\ndouble @$1(double t);\ndouble @$1(double t)\n{\n    if (!(t >= $2 && t <= $3))\n "
               "       return NAN;\n",
    .branch = "    if (t < $3)\n        return @_$1_$2(t);\n",
    .closing = "    return @_$1_$2(t);\n}\n",
};
