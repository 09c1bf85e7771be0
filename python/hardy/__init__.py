"""Fits of a function from few samples, and optimal quadrature. docs/python.md is the manual."""
from ._fit import Fit, FitError, fit, load

__all__ = ["Fit", "FitError", "fit", "load"]
