"""Fits of a function from few samples, and optimal quadrature. docs/python.md is the manual."""
from ._fit import Fit, FitError, fit, load
from ._rule import Rule, rule

__all__ = ["Fit", "FitError", "Rule", "fit", "load", "rule"]
