"""Quadrature rules from the installed package."""
import math
import unittest

import numpy

import hardy


class Rules(unittest.TestCase):
    def test_singular_ends_are_integrated_from_their_distances(self):
        rule = hardy.rule("1/sqrt(1-t^2)", 1.2, (-1, 1), "de", tolerance=1e-13)
        self.assertAlmostEqual(rule.weight @ (rule.t_minus_a * rule.b_minus_t) ** -0.5, math.pi, 12)
        self.assertTrue(rule.lower_bound < rule.bound < min(1e-13, 2.2 * rule.lower_bound))

    def test_it_unpacks_and_needs_no_interval(self):
        x, weight = hardy.rule("exp(-x^2)", "pi/2", points=21)
        self.assertAlmostEqual(weight @ (numpy.exp(-x * x) * numpy.cos(x)), math.sqrt(math.pi) / math.exp(0.25), 9)

    def test_bad_input_is_refused_and_a_wide_strip_warns(self):
        self.assertRaisesRegex(ValueError, "not integrable", hardy.rule, "1/t", 1, (0, 1), "de", points=5)
        self.assertRaises(ValueError, hardy.rule, "sech(x)", 1)
        self.assertRaises(ValueError, hardy.rule, "sech(x)", 1, points=-3)
        self.assertWarnsRegex(UserWarning, "pole", hardy.rule, "sech(x)", 2, points=3)
