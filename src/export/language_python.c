/* Export to Python 3.9 or later (3.11 for a factor with cbrt), with its standard library alone. */
#include "export/language.h"

const language python_language = {
    .name = "python",
    .reserved = " False None True and as assert async await break class continue def del elif else"
                " except finally for from global if import in is lambda nonlocal not or pass raise"
                " return try while with yield math abs min max float int tuple NamedTuple ",
    .comment = "#",
    .math = "math.",
    .gamma = "gamma",
    .infinity = "math.inf",
    .choice = "($2 if $1 else $3)",
    .prelude =
        "import math\n"
        "from typing import NamedTuple\n"
        "\n\n"
        "class _Piece(NamedTuple):\n"
        "    nodes: tuple[tuple[float, float], ...]\n"
        "    rate: float\n"
        "    exponent: tuple[float, float]\n"
        "    end_value: tuple[float, float]\n"
        "    size: float\n"
        "\n\n"
        "def _formula(p: _Piece, u: float) -> float:\n"
        "    \"\"\"The line through the end values, plus a weight times a rational function of "
        "s.\"\"\"\n"
        "    y = p.rate * math.asinh(u / math.pi)\n"
        "    s = math.exp(max(-700.0, min(y, 700.0)))\n"
        "    total, product = 0.0, 1.0\n"
        "    for node, residue in p.nodes:\n"
        "        inverse = 1 / (s + node)\n"
        "        tau = (s - node) * inverse\n"
        "        total = total * tau + residue * (s * inverse) * (node * inverse) * product\n"
        "        product *= tau\n"
        "    side = int(u > 0)\n"
        "    tail = math.exp(-abs(u))\n"
        "    line = (p.end_value[side] + p.end_value[1 - side] * tail) / (1 + tail)\n"
        "    weight = math.exp(\n"
        "        -p.exponent[side] * abs(u) - (p.exponent[0] + p.exponent[1]) * math.log(1 + "
        "tail)\n"
        "    )\n"
        "    return p.size * (line + weight * total)\n",
    .sech = "\n\ndef @_sech(x: float) -> float:\n"
            "    return 2 * math.exp(-abs(x)) / (1 + math.exp(-2 * abs(x)))\n",
    .table = "\n\n_PIECE_$1 = _Piece(\n    nodes=(\n",
    .row = "        ($1, $2),\n",
    .shape = "    ),\n"
             "    rate=$3,\n"
             "    exponent=($4, $5),\n"
             "    end_value=($6, $7),\n"
             "    size=$8,\n"
             ")\n",
    .opening = "\n\ndef @(t: float) -> float:\n"
               "    if not $1 <= t <= $2:\n"
               "        return math.nan\n",
    .branch = "    if t < $1:\n",
    .branch_end = "",
    .define = "$1$2 = $3\n",
    .result = "$1return $2_formula(_PIECE_$3, u)\n",
    .closing = "",
};
