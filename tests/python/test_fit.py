"""The installed package, against closed forms and against the program."""
import math
import pickle
import subprocess
import unittest
import warnings
from pathlib import Path

import numpy
from numpy.testing import assert_allclose

import hardy

STORED = Path(__file__).parent.parent / "stored"


def hump(t):
    return math.sqrt(t) * math.exp(-t)


def program(*words):
    return subprocess.run(["hardy", *words], check=True, capture_output=True, text=True)


class Answers(unittest.TestCase):
    f = hardy.fit(hump, (0, math.inf))

    def test_arrays_keep_their_shape_and_numbers_stay_numbers(self):
        t = numpy.linspace(0.01, 9, 24).reshape(4, 6).T[::2]
        assert_allclose(self.f(t), numpy.sqrt(t) * numpy.exp(-t), atol=1e-12)
        self.assertIsInstance(self.f(1), float)
        self.assertEqual(self.f([]).shape, (0,))

    def test_derivative_and_integral_lie_within_their_errors(self):
        self.assertLess(abs(self.f.derivative(1) + 0.5 / math.e), min(self.f.error(1, "derivative"), 1e-9))
        self.assertLess(abs(self.f.integral(math.inf) - math.gamma(1.5)), self.f.error(math.inf, "integral"))

    def test_inverses_and_extrema(self):
        assert_allclose([hump(t) for t in self.f.solve(0.3)], [0.3, 0.3], rtol=1e-11)
        assert_allclose(self.f.extrema(), [0.5], rtol=1e-9)
        assert_allclose(hardy.fit("sin(t)", (1, 220), 1e-8).solve(), math.pi * numpy.arange(1, 71), rtol=1e-7)

    def test_bad_input_is_refused(self):
        for attempt in (lambda: self.f([1, -1]), lambda: hardy.fit(hump, (1, 0)), lambda: hardy.fit("sqrt(", (0, 1)),
                        lambda: hardy.fit(hump, (0, 1), 2), lambda: hardy.fit(hump, (0, 1), samples=[1, 2, 3])):
            self.assertRaises(ValueError, attempt)
        self.assertRaises(TypeError, self.f, numpy.array([1j]))
        self.assertRaises(TypeError, hardy.fit, lambda t: (t - 0.5) ** 0.5, (0, 1))

    def test_a_pickled_fit_is_the_same(self):
        self.assertEqual(pickle.loads(pickle.dumps(self.f))(0.3), self.f(0.3))


class Stops(unittest.TestCase):
    def test_an_exception_passes_through_and_no_sample_is_lost(self):
        for raised in KeyboardInterrupt(), ZeroDivisionError("mine"):
            asked = []

            def costly(t):
                asked.append(t)
                if len(asked) == 9:
                    raise raised
                return hump(t)

            with self.assertRaises(BaseException) as caught:
                hardy.fit(costly, (0, 4))
            self.assertIs(caught.exception, raised)
            self.assertEqual(list(raised.fit.samples[:, 0]), asked[:8])
            raised.fit.save("part.fit")
            with self.assertWarnsRegex(UserWarning, "not met"):
                part = hardy.load("part.fit")
            self.assertAlmostEqual(hardy.fit(costly, (0, 4), samples=part)(1), hump(1), 11)
            self.assertEqual(len(set(asked)), len(asked) - 1)

    def test_a_stop_carries_the_fit(self):
        with self.assertRaisesRegex(hardy.FitError, "budget") as caught:
            hardy.fit(hump, (0, 4), budget=15)
        self.assertAlmostEqual(caught.exception.fit(1), hump(1), 2)

    def test_nan_is_stepped_around_and_within_is_kept(self):
        f = hardy.fit(lambda t: math.nan if hash(t) % 7 == 0 else hump(t), (0, 4), 1e-9, within=(1e-6, 4))
        self.assertAlmostEqual(f(1), hump(1), 8)
        self.assertGreaterEqual(f.samples[:, 0].min(), 1e-6)

    def test_samples_that_are_all_alike_warn(self):
        self.assertWarnsRegex(UserWarning, "every sample is 0", hardy.fit, lambda t: 0, (0, 1))


class Files(unittest.TestCase):
    def test_the_program_reads_what_the_package_saves(self):
        for f, interval in (hump, (0, 2)), ("abs(t-0.3)^0.5*sqrt(2-t)", (0, 2)), ("acos(t/pi)", ("-pi", "pi")):
            fit = hardy.fit(f, interval)
            fit.save("a.fit")
            shown = program("eval", "--fit", "a.fit", "--at", "0.7")
            self.assertEqual(shown.stderr, "")
            self.assertAlmostEqual(float(shown.stdout.split(",")[-2]), fit(0.7), 14)
            self.assertAlmostEqual(hardy.load("a.fit")(0.7), fit(0.7), 14)

    def test_every_stored_fit_loads_and_is_saved_whole(self):
        paths = sorted(STORED.glob("*/*.fit"))
        self.assertGreater(len(paths), 10)
        for path in paths:
            with self.subTest(path), warnings.catch_warnings():
                warnings.simplefilter("error")
                t, values = numpy.loadtxt(f"{path.with_suffix('')}-values.csv", delimiter=",", skiprows=1).T[:2]
                hardy.load(path).save("copy.fit")
                assert_allclose(hardy.load("copy.fit")(t), values, rtol=1e-13, atol=1e-13 * abs(values).max())
                self.assertEqual(program("export", "copy.fit").stdout, program("export", path).stdout)

    def test_a_damaged_file_is_refused_with_its_line(self):
        hardy.fit(hump, (0, 1)).save("b.fit")
        text = Path("b.fit").read_text()
        for damaged, cause in ((text + "0.5,0.4", r":\d+: this is not a row"), (text + text, "twice"),
                               (text.replace("fit 2", "fit 3"), "later"), ("t,value\n", "not the file")):
            Path("c.fit").write_text(damaged)
            self.assertRaisesRegex(ValueError, cause, hardy.load, "c.fit")
