"""A fit: its runs, its answers, and its file."""
import contextlib
import math
import operator
import os
import warnings
import weakref
from ctypes import byref, c_double, c_size_t, c_void_p
from pathlib import Path
from typing import Any, Callable, Literal, Optional, Union, overload

import numpy
from numpy.typing import ArrayLike

from . import _file
from ._library import (STEP_CALL, YES, Array, Finding, Interval, Long, bytes_of, call, interval_text, library,
                       text_of)

Function = Union[Callable[[float], float], str]
Quantity = Literal["value", "derivative", "integral"]
Place = Union[str, "os.PathLike[str]"]

# Beyond those of the tolerance: the digits of an expression's values, and those that hold its t.
_VALUE_DIGITS, _T_DIGITS = 28, 33
# Room for a t that lies very near an end.
_MOST_DIGITS = 10000


class FitError(ArithmeticError):
    """A fit has stopped short of its tolerance. `fit` has its samples, and may be usable."""

    def __init__(self, message: str, fit: "Fit") -> None:
        super().__init__(message)
        self.fit = fit

    def __reduce__(self) -> tuple[Any, ...]:
        return FitError, (str(self), self.fit)


class Fit:
    """Made by `fit` or `load`. Its errors are estimates, not bounds."""

    def __init__(self, file: _file.FitFile) -> None:
        self._file = file
        self._handle = c_void_p()
        self._used: list[_file.Row] = []  # the rows that the library has, in its order
        call("hardy_fit_new", byref(self._handle), bytes_of(file.keys["interval"]), bytes_of(file.keys.get("factor")))
        weakref.finalize(self, library.hardy_fit_free, self._handle)
        for row in file.rows:
            if self._is_inside(row.t):
                self._add(row)
        if "model" in file.keys:
            call("hardy_fit_restore", self._handle, bytes_of(file.keys["model"]))

    def __reduce__(self) -> tuple[Any, ...]:
        return Fit, (self._file,)

    def __repr__(self) -> str:
        outcome = self._file.keys.get("result") or self._file.keys.get("stopped", "unfinished")
        return f"<hardy.Fit: {len(self._used)} samples, estimated error {self.estimate:.2g}; {outcome}>"

    def _long(self, text: str = "nan") -> Long:
        return Long(max(len(text), int(self._file.keys.get("digits", 0))) + 17, text)

    def _is_inside(self, t: str) -> bool:
        low, high = self._long(), self._long()
        call("hardy_fit_end", self._handle, 0, low)
        call("hardy_fit_end", self._handle, library.hardy_fit_pieces(self._handle), high)
        if "expression" in self._file.keys:
            return not (self._long(t) < low or high < self._long(t))
        return float(low) <= float(t) <= float(high)

    def _add(self, row: _file.Row) -> None:
        if "expression" in self._file.keys:
            call("hardy_fit_add_sample", self._handle, self._long(row.t), self._long(row.value), row.is_node)
        else:
            call("hardy_fit_add_double", self._handle, float(row.t), float(row.value), float(row.rounding or 0),
                 row.is_node)
        self._used.append(row)

    def _call_function(self, f: Callable[[float], float]) -> None:
        t = c_double()
        while library.hardy_fit_next(self._handle, byref(t)) == STEP_CALL:
            value: Any = f(t.value)
            if isinstance(value, str) or numpy.iscomplexobj(value):
                raise TypeError(f"f must give a real number, and gave {value!r} at t = {t.value!r}")
            row = _file.Row(repr(t.value), repr(float(value)) if math.isfinite(value) else "nan")
            self._file.rows.append(row)
            self._add(row)

    def _fetch_samples(self, digits: int) -> None:
        t, value = Long(_MOST_DIGITS), Long(digits + _VALUE_DIGITS)
        for index in range(library.hardy_fit_samples(self._handle)):
            call("hardy_fit_sample", self._handle, index, t, value)
            self._used.append(_file.Row(t.text(max(digits + _T_DIGITS, t.digits() - 3)),
                                        value.text(digits + _VALUE_DIGITS)))
        self._file.rows += self._used

    def _note_outcome(self, stop: Optional[str]) -> None:
        keys = self._file.keys
        for key in ("result", "stopped", "model", "start", "failures"):
            keys.pop(key, None)
        finding = Finding.from_address(library.hardy_fit_finding(self._handle))
        keys["stopped" if stop else "result"] = stop or text_of(finding.message)
        if model := library.hardy_fit_model(self._handle):
            keys["model"] = text_of(model)
        for index, row in enumerate(self._used):
            row.is_node = bool(library.hardy_fit_is_node(self._handle, index))
        if not stop and finding.verdict != YES:
            warnings.warn(keys["result"], stacklevel=4)

    def _run(self, f: Function, budget: int) -> None:
        keys = self._file.keys
        log10_tolerance = math.log10(float(keys["tolerance"]))
        if not isinstance(f, str):
            call("hardy_fit_begin", self._handle, log10_tolerance, budget)
            try:
                self._call_function(f)
            except BaseException as interruption:
                with contextlib.suppress(ArithmeticError):
                    call("hardy_fit_finish", self._handle)
                self._note_outcome(f"f raised {type(interruption).__name__}")
                with contextlib.suppress(AttributeError):
                    vars(interruption).setdefault("fit", self)
                raise
        stop = None
        try:
            if isinstance(f, str):
                call("hardy_fit_set", self._handle, b"expression", f.encode())
                call("hardy_fit_run_mpfr", self._handle, None, None, log10_tolerance, budget)
            else:
                call("hardy_fit_finish", self._handle)
        except ArithmeticError as failure:
            stop = str(failure)
        if isinstance(f, str):
            self._fetch_samples(int(keys["digits"]) - _VALUE_DIGITS)
        self._note_outcome(stop)
        if stop:
            raise FitError(stop, self)

    def _evaluate(self, t: ArrayLike, quantity: Quantity, wants_errors: bool = False) -> Union[float, Array]:
        if numpy.iscomplexobj(t):
            raise TypeError("t must be real")
        points = numpy.require(t, float, "C")
        values = numpy.empty_like(points)
        errors = numpy.empty_like(points) if wants_errors else None
        arrays = (points.size, points.ctypes.data, values.ctypes.data, None if errors is None else errors.ctypes.data)
        if quantity == "integral":
            call("hardy_fit_integrate_doubles", self._handle, *arrays)
        else:
            call("hardy_fit_eval_order", self._handle, ("value", "derivative").index(quantity), *arrays)
        result = values if errors is None else errors
        return result if numpy.ndim(t) else float(result)

    @overload
    def __call__(self, t: float) -> float: ...  # type: ignore[misc]
    @overload
    def __call__(self, t: ArrayLike) -> Array: ...

    def __call__(self, t: ArrayLike) -> Union[float, Array]:
        return self._evaluate(t, "value")

    @overload
    def derivative(self, t: float) -> float: ...  # type: ignore[misc]
    @overload
    def derivative(self, t: ArrayLike) -> Array: ...

    def derivative(self, t: ArrayLike) -> Union[float, Array]:
        return self._evaluate(t, "derivative")

    @overload
    def integral(self, t: float) -> float: ...  # type: ignore[misc]
    @overload
    def integral(self, t: ArrayLike) -> Array: ...

    def integral(self, t: ArrayLike) -> Union[float, Array]:
        """From the lower end to t."""
        return self._evaluate(t, "integral")

    def error(self, t: ArrayLike, of: Quantity = "value") -> Union[float, Array]:
        """The estimated absolute error at t."""
        return self._evaluate(t, of, wants_errors=True)

    def _solve(self, order: int, value: float) -> Array:
        count, finding, roots = c_size_t(64), Finding(), numpy.empty(0)
        while roots.size < count.value:
            roots = numpy.empty(count.value)
            call("hardy_fit_solve_doubles", self._handle, order, value, roots.size, roots.ctypes.data, byref(count),
                 byref(finding))
        if finding.verdict != YES:
            warnings.warn(text_of(finding.message), stacklevel=3)
        return roots[:count.value]

    def solve(self, value: float = 0) -> Array:
        """Every t at which f has this value, in increasing order."""
        return self._solve(0, float(value))

    def extrema(self) -> Array:
        """The t of the maxima and minima inside the interval."""
        return self._solve(1, 0)

    @property
    def samples(self) -> Array:
        """Rows of t and f(t), as they came. The value is NaN where f failed."""
        return numpy.array([(float(row.t), float(row.value)) for row in self._file.rows]).reshape(-1, 2)

    @property
    def estimate(self) -> float:
        """The largest error, relative as the tolerance is."""
        return float(10.0 ** min(library.hardy_fit_log10_estimate(self._handle), 308))

    def save(self, path: Place) -> None:
        """Writes the file that `hardy fit` would, in place of any that is there."""
        _file.write(Path(path), self._file)


def _rows_of(samples: Union[Fit, ArrayLike, None]) -> list[_file.Row]:
    if isinstance(samples, Fit) and "expression" not in samples._file.keys:
        return [_file.Row(row.t, row.value, False, row.rounding, row.remark) for row in samples._file.rows]
    table = numpy.asarray(samples.samples if isinstance(samples, Fit) else [] if samples is None else samples, float)
    if table.size and (table.ndim != 2 or table.shape[1] != 2 or not numpy.isfinite(table[:, 0]).all()):
        raise ValueError("the samples are rows of a finite t and f(t)")
    return [_file.Row(repr(t), repr(value) if math.isfinite(value) else "nan")
            for t, value in table.reshape(-1, 2).tolist()]


def fit(f: Function, interval: Interval, tolerance: float = 1e-12, *, integral: bool = False,
        within: Optional[Interval] = None, factor: Optional[str] = None, checks: int = 0, budget: int = 1000,
        samples: Union[Fit, ArrayLike, None] = None) -> Fit:
    """Fits a callable, or an expression in t. The options are the flags of `hardy fit`.

    `samples` is an earlier fit of the same callable, or rows of t and f(t), to go on from. An exception in f
    passes through, with the fit so far as its attribute `fit`.
    """
    if not 0 < tolerance < 1 or operator.index(budget) < 0:
        raise ValueError("the tolerance lies between 0 and 1, and the budget is not negative")
    if isinstance(f, str) and samples is not None:
        raise ValueError("an expression takes no samples")
    keys = {"interval": interval_text(interval), "tolerance": repr(float(tolerance)), "factor": factor,
            "goal": "integral" if integral else None, "within": None if within is None else interval_text(within)}
    if isinstance(f, str):
        keys.update(expression=f, digits=str(math.ceil(-math.log10(tolerance)) + _VALUE_DIGITS))
    else:
        keys.update(table=f"{getattr(f, '__name__', 'a callable')} in Python")
    result = Fit(_file.FitFile({key: text for key, text in keys.items() if text is not None}, _rows_of(samples)))
    for option, text in ("integral", "yes" if integral else None), ("within", keys["within"]), ("checks", str(checks)):
        call("hardy_fit_set", result._handle, option.encode(), bytes_of(text))
    result._run(f, budget + checks)
    return result


def load(path: Place) -> Fit:
    """Opens the file of a fit. It warns if the fit has not met its tolerance."""
    file = _file.read(Path(path))
    try:
        result = Fit(file)
        is_met = "result" in file.keys and result.estimate <= float(file.keys["tolerance"]) * (1 + 1e-5)
    except ValueError as cause:
        raise ValueError(f"{path}: {cause}") from None
    if not is_met:
        warnings.warn(f"{path}: this fit has not met its tolerance", stacklevel=2)
    elif library.hardy_fit_log10_estimate(result._handle) == -math.inf:
        warnings.warn(f"{path}: its samples are all alike, so this fit may have missed f", stacklevel=2)
    return result
