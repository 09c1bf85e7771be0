/* Export to Python 3.9 or later (3.11 for a factor with cbrt). A number needs the standard library
 * alone, and anything else is taken for a NumPy array. */
#include "export/language.h"

/* Python raises an error where C gives an infinity or a NaN, so every function that could has a
 * wrapper. */
#define WRAPPERS                                                                                   \
    "import math\n"                                                                                \
    "from typing import Any as _Any, NamedTuple\n"                                                 \
    "\n"                                                                                           \
    "\n"                                                                                           \
    "def _call(name: str, x: _Any) -> _Any:\n"                                                     \
    "    \"\"\"A function of libm, on a number or an array.\"\"\"\n"                               \
    "    if x.__class__ is not float:\n"                                                           \
    "        import numpy\n"                                                                       \
    "\n"                                                                                           \
    "        own = numpy.__dict__.get(\"arc\" + name[1:] if name[0] == \"a\" else name)\n"         \
    "        return own(x) if own else numpy.vectorize(lambda y: _call(name, float(y)))(x)\n"      \
    "    try:\n"                                                                                   \
    "        return math.__dict__[\"gamma\" if name == \"tgamma\" else name](x)\n"                 \
    "    except OverflowError:\n"                                                                  \
    "        return math.copysign(math.inf, x if name == \"sinh\" else 1)\n"                       \
    "    except ValueError:\n"                                                                     \
    "        poles = {(\"log\", 0): -1, (\"log1p\", -1): -1, (\"atanh\", -1): -1, (\"atanh\", "    \
    "1): 1}\n"                                                                                     \
    "        sign = 1 if name == \"lgamma\" or (name, x) == (\"tgamma\", 0) else "                 \
    "poles.get((name, x))\n"                                                                       \
    "        return sign * math.inf if sign else math.nan\n"                                       \
    "\n"                                                                                           \
    "\n"                                                                                           \
    "def _pow(x: _Any, y: _Any) -> _Any:\n"                                                        \
    "    if x.__class__ is not float or y.__class__ is not float:\n"                               \
    "        return x**y\n"                                                                        \
    "    try:\n"                                                                                   \
    "        return math.pow(x, y)\n"                                                              \
    "    except (OverflowError, ValueError):\n"                                                    \
    "        if x < 0 and y % 1 != 0:\n"                                                           \
    "            return math.nan\n"                                                                \
    "        return math.copysign(math.inf, x if y % 2 == 1 else 1)\n"                             \
    "\n"                                                                                           \
    "\n"                                                                                           \
    "def _over(x: _Any, y: _Any) -> _Any:\n"                                                       \
    "    try:\n"                                                                                   \
    "        return x / y\n"                                                                       \
    "    except ZeroDivisionError:\n"                                                              \
    "        return x * math.copysign(math.inf, y)\n"                                              \
    "\n"                                                                                           \
    "\n"                                                                                           \
    "def _where(holds: _Any, x: _Any, y: _Any) -> _Any:\n"                                         \
    "    if holds is True or holds is False:\n"                                                    \
    "        return x if holds else y\n"                                                           \
    "    import numpy\n"                                                                           \
    "\n"                                                                                           \
    "    return numpy.where(holds, x, y)\n"                                                        \
    "\n"                                                                                           \
    "\n"                                                                                           \
    "def _clip(x: _Any, most: float) -> _Any:\n"                                                   \
    "    return _where(x > most, most, _where(x < -most, -most, x))\n"                             \
    "\n"                                                                                           \
    "\n"                                                                                           \
    "def _evaluate(t: _Any, low: float, high: float, pieces: _Any) -> _Any:\n"                     \
    "    \"\"\"Each piece is its upper end and its function. Arrays go in blocks that suit the "   \
    "cache.\"\"\"\n"                                                                               \
    "    if float in t.__class__.__mro__ or int in t.__class__.__mro__:\n"                         \
    "        for end, function in pieces:\n"                                                       \
    "            if low <= t <= high and (t < end or end >= high):\n"                              \
    "                return function(float(t))\n"                                                  \
    "        return math.nan\n"                                                                    \
    "    import numpy\n"                                                                           \
    "\n"                                                                                           \
    "    points = numpy.asarray(t, dtype=float)\n"                                                 \
    "    values = numpy.full(points.size, math.nan)\n"                                             \
    "    flat = points.ravel()\n"                                                                  \
    "    with numpy.errstate(all=\"ignore\"):\n"                                                   \
    "        for end, function in pieces:\n"                                                       \
    "            inside = numpy.flatnonzero((flat >= low) & (flat < end if end < high else flat "  \
    "<= high))\n"                                                                                  \
    "            for block in numpy.array_split(inside, 1 + inside.size // 8192) if inside.size "  \
    "else ():\n"                                                                                   \
    "                values[block] = function(flat[block])\n"                                      \
    "            low = end\n"                                                                      \
    "    return values.reshape(points.shape)[()]\n"

const language python_language = {
    .name = "python",
    .reserved = " False None True and as assert async await break class continue def del elif else"
                " except finally for from global if import in is lambda nonlocal not or pass raise"
                " return try while with yield math abs min max float int tuple NamedTuple ",
    .comment = "#",
    .infinity = "math.inf",
    .nan = "math.nan",
    .call = "_call(\"$1\", ",
    .power = "_pow(",
    .divide = "_over(",
    .choice = "_where($1, $2, $3)",
    .prelude = WRAPPERS
    "\n"
    "\n"
    "class _Piece(NamedTuple):\n"
    "    rows: _Any  # the nodes, and then the poles\n"
    "    nodes: int\n"
    "    rate: float\n"
    "    bend: float\n"
    "    exponent: tuple[float, float]\n"
    "    end_value: tuple[float, float]\n"
    "    size: float\n"
    "\n"
    "\n"
    "def _x(u: _Any, bend: float) -> _Any:\n"
    "    return bend * _call(\"asinh\", u / (math.pi * bend))\n"
    "\n"
    "\n"
    "def _formula(p: _Piece, u: _Any) -> _Any:\n"
    "    \"\"\"The line through the end values, plus a weight times a rational function of "
    "s.\"\"\"\n"
    "    x = _x(u, p.bend)\n"
    "    s = _call(\"exp\", _clip(p.rate * x, 700.0))\n"
    "    total, product, size = 0.0, 1.0, p.size\n"
    "    for node, residue in p.rows[: p.nodes]:\n"
    "        inverse = 1 / (s + node)\n"
    "        tau = (s - node) * inverse\n"
    "        total = total * tau + residue * (s * inverse) * (node * inverse) * product\n"
    "        product = product * tau\n"
    "    for place, height in p.rows[p.nodes :]:\n"
    "        near = _call(\"sinh\", _clip(p.rate / 2 * (x - place), 100.0))\n"
    "        size = size * (near * near + (1 - height)) / (near * near + height)\n"
    "    tail = _call(\"exp\", -abs(u))\n"
    "    first, last = p.end_value\n"
    "    line = _where(u > 0, last + first * tail, first + last * tail) / (1 + tail)\n"
    "    fall = _where(u > 0, p.exponent[1], p.exponent[0]) * abs(u)\n"
    "    weight = _call(\"exp\", -fall - (p.exponent[0] + p.exponent[1]) * _call(\"log\", 1 + "
    "tail))\n"
    "    return size * (line + weight * total)\n",
    .sech = "\n\ndef @_sech(x: _Any) -> _Any:\n    return 1 / _call(\"cosh\", x)\n",
    .lookup =
        "\n"
        "\n"
        "def _lookup(rows: _Any, x: _Any) -> _Any:\n"
        "    \"\"\"Each row has the middle of a panel, one over half its width, and a "
        "polynomial.\"\"\"\n"
        "    if x.__class__ is float:\n"
        "        row = [row for row in rows if x >= row[0] - 1 / row[1] or row is rows[0]][-1]\n"
        "    else:\n"
        "        import numpy\n"
        "\n"
        "        table = numpy.array(rows).T\n"
        "        row = table[:, numpy.searchsorted(table[0, 1:] - 1 / table[1, 1:], x, "
        "\"right\")]\n"
        "    y, total = _clip((x - row[0]) * row[1], 1.0), 0.0\n"
        "    for term in row[:1:-1]:\n"
        "        total = total * y + term\n"
        "    return total\n",
    .table = "\n\n_$1 = (\n",
    .row = "    (",
    .row_end = "),\n",
    .table_end = ")\n",
    .shape = "_piece_$1 = _Piece(\n    _rows_$1, $2, $4, $5, ($6),\n    ($7), $8\n)\n",
    .piece = "\n\ndef _$1_$2(t: _Any) -> _Any:\n",
    .define = "    $1 = $2\n",
    .formula = "_formula(_piece_$1, u)",
    .panels = "_lookup(_$1, _x(u, $3))",
    .result = "    return $1\n",
    .opening = "\n\ndef @$1(t: _Any) -> _Any:\n    return _evaluate(t, $2, $3, (\n",
    .branch = "        ($3, _$1_$2),\n",
    .closing = "        (math.inf, _$1_$2),\n    ))\n",
};
