"""The declarations of hardy.h that the package uses, and the little of MPFR that it needs."""
import ctypes
import math
from ctypes import c_char, c_char_p, c_double, c_int, c_long, c_size_t, c_void_p
from pathlib import Path
from typing import Any, Optional, Sequence, Union

import numpy
from numpy.typing import NDArray

Array = NDArray[numpy.float64]
Interval = Union[str, Sequence[Union[float, str]]]

OK, FAILED, BAD_INPUT, NO_MEMORY = range(4)
YES = 0
STEP_CALL = 0

library = ctypes.CDLL(str(Path(__file__).with_name("libhardy.so")))

_TYPES: dict[str, Any] = {"p": c_void_p, "s": c_char_p, "d": c_double, "i": c_int, "l": c_long, "z": c_size_t,
                          "v": None}
# The result, and then the arguments.
_SIGNATURES = {
    "hardy_fit_new": "i pssp",
    "hardy_fit_set": "i pssp",
    "hardy_fit_begin": "i pdzp",
    "hardy_fit_next": "i pp",
    "hardy_fit_finish": "i pp",
    "hardy_fit_run_mpfr": "i pppdzp",
    "hardy_fit_add_double": "i pdddip",
    "hardy_fit_add_sample": "i pppip",
    "hardy_fit_restore": "i psp",
    "hardy_fit_finding": "p p",
    "hardy_fit_log10_estimate": "d p",
    "hardy_fit_samples": "z p",
    "hardy_fit_sample": "i pzppp",
    "hardy_fit_pieces": "z p",
    "hardy_fit_end": "i pzpp",
    "hardy_fit_is_node": "i pz",
    "hardy_fit_model": "s p",
    "hardy_fit_eval_order": "i pizpppp",
    "hardy_fit_integrate_doubles": "i pzpppp",
    "hardy_fit_solve_doubles": "i pidzpppp",
    "hardy_fit_free": "v p",
    "hardy_space_new_integrand": "i pssssp",
    "hardy_space_check": "i ppp",
    "hardy_space_t_of_x": "i pppppp",
    "hardy_space_free": "v p",
    "hardy_rule_new": "i ppzlp",
    "hardy_rule_new_tolerance": "i ppdlp",
    "hardy_rule_points": "z p",
    "hardy_rule_node": "i pzppp",
    "hardy_rule_log10_lower": "d p",
    "hardy_rule_log10_upper": "d p",
    "hardy_rule_proved_to": "d p",
    "hardy_rule_free": "v p",
    "mpfr_init2": "v pl",
    "mpfr_clear": "v p",
    "mpfr_set_str": "i psii",
    "mpfr_get_d": "d pi",
    "mpfr_min_prec": "l p",
    "mpfr_less_p": "i pp",
    "mpfr_get_str": "s ppizpi",
}
for _name, _signature in _SIGNATURES.items():
    _function = getattr(library, _name)
    _function.restype = _TYPES[_signature[0]]
    _function.argtypes = [_TYPES[letter] for letter in _signature[2:]]


class Error(ctypes.Structure):
    _fields_ = [("message", c_char * 512), ("position", c_long)]


class Finding(ctypes.Structure):
    _fields_ = [("verdict", c_int), ("x", c_double), ("y", c_double), ("message", c_char * 512)]


def text_of(message: bytes) -> str:
    return message.decode(errors="replace")


def bytes_of(text: Optional[str]) -> Optional[bytes]:
    return None if text is None else text.encode()


def call(name: str, *arguments: object) -> str:
    """Calls a function whose last argument is the error, and raises that. A success may leave a message."""
    error = Error()
    status = getattr(library, name)(*arguments, ctypes.byref(error))
    if status != OK:
        raise {BAD_INPUT: ValueError, NO_MEMORY: MemoryError}.get(status, ArithmeticError)(text_of(error.message))
    return text_of(error.message)


def constant(number: Union[float, str]) -> str:
    return number if isinstance(number, str) else repr(float(number))


def interval_text(interval: Interval) -> str:
    return interval if isinstance(interval, str) else ",".join(map(constant, interval))


class Long:
    """An mpfr_t with room for so many digits."""

    def __init__(self, digits: int, text: str = "nan") -> None:
        self._as_parameter_ = (c_long * 4)()
        library.mpfr_init2(self, math.ceil(digits * math.log2(10)) + 64)
        if library.mpfr_set_str(self, text.encode(), 10, 0) != 0:
            raise ValueError(f"'{text}' is not a number")

    def __del__(self) -> None:
        library.mpfr_clear(self)

    def __float__(self) -> float:
        return float(library.mpfr_get_d(self, 0))

    def __lt__(self, other: "Long") -> bool:
        return bool(library.mpfr_less_p(self, other))

    def digits(self) -> int:
        """Those that its bits hold."""
        return int(library.mpfr_min_prec(self) * math.log10(2))

    def text(self, digits: int) -> str:
        exponent = c_long()
        room = ctypes.create_string_buffer(digits + 8)
        text = text_of(library.mpfr_get_str(room, ctypes.byref(exponent), 10, digits, self, 0))
        if "@" in text:
            return "nan"
        first = 1 + text.startswith("-")
        return f"{text[:first]}.{text[first:].rstrip('0') or '0'}e{exponent.value - 1}"
