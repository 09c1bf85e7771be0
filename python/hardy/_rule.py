"""Optimal quadrature rules, rounded to doubles."""
import math
import operator
import warnings
from ctypes import byref, c_void_p
from dataclasses import dataclass
from typing import Iterator, Optional, Union

import numpy

from ._library import (YES, Array, Finding, Interval, Long, bytes_of, call, constant, interval_text, library,
                       text_of)


@dataclass(frozen=True)
class Rule:
    """Unpacks as `t, weight`. Near an end, compute f from the distance to it, since t may round to that end."""

    t: Array
    weight: Array
    t_minus_a: Array
    b_minus_t: Array
    bound: float  # proved, times the norm of f, but for the rounding to doubles
    lower_bound: float  # no rule with as many points has a smaller one

    def __iter__(self) -> Iterator[Array]:
        return iter((self.t, self.weight))


def _columns(space: c_void_p, handle: c_void_p, has_interval: bool) -> Array:
    x, t, weight, t_minus_a, b_minus_t = Long(40), Long(20), Long(20), Long(20, "inf"), Long(20, "inf")
    rows = []
    for index in range(library.hardy_rule_points(handle)):
        call("hardy_rule_node", handle, index, x, weight)
        if has_interval:
            call("hardy_space_t_of_x", space, t, t_minus_a, b_minus_t, x)
        rows.append([float(number) for number in (t if has_interval else x, weight, t_minus_a, b_minus_t)])
    return numpy.array(rows).T.copy()


def rule(weight: str, d: Union[float, str], interval: Optional[Interval] = None, map: Optional[str] = None,
         points: Optional[int] = None, tolerance: Optional[float] = None) -> Rule:
    """The rule of `hardy rule`: the sum of weight * f(t) approximates the integral of f."""
    if (points is None) == (tolerance is None) or (tolerance is not None and not tolerance > 0):
        raise ValueError("give either points, or a positive tolerance")
    space, handle, strip = c_void_p(), c_void_p(), Finding()
    try:
        call("hardy_space_new_integrand", byref(space), weight.encode(), constant(d).encode(),
             None if interval is None else interval_text(interval).encode(), bytes_of(map))
        call("hardy_space_check", space, byref(strip))
        if strip.verdict != YES:
            warnings.warn(text_of(strip.message), stacklevel=2)
        if tolerance is None:
            remark = call("hardy_rule_new", byref(handle), space, max(0, operator.index(points or 0)), 0)
        else:
            remark = call("hardy_rule_new_tolerance", byref(handle), space, math.log10(tolerance), 0)
        if math.isfinite(library.hardy_rule_proved_to(handle)):
            warnings.warn(remark, stacklevel=2)
        t, weights, t_minus_a, b_minus_t = _columns(space, handle, interval is not None)
        upper = math.nextafter(10.0 ** min(library.hardy_rule_log10_upper(handle), 308), math.inf)
        return Rule(t, weights, t_minus_a, b_minus_t, upper if upper < 1e308 else math.inf,
                    math.nextafter(10.0 ** min(library.hardy_rule_log10_lower(handle), 308), 0))
    finally:
        library.hardy_rule_free(handle)
        library.hardy_space_free(space)
