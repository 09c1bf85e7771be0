#!/usr/bin/env bash
# Installs the package into a fresh venv outside the checkout, and runs its tests there.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

python=$("$top/scripts/python.sh" pip setuptools wheel)
check 'a venv' "$python" -m venv --system-site-packages --without-pip venv
check 'pip install' env HARDY_BUILD="$build" venv/bin/python -m pip install --no-build-isolation --no-index --no-deps "$top/python"
check 'the tests' ends 0 '^Ran [1-9]' venv/bin/python -B -m unittest discover -s "$top/tests/python"

# The examples in the manual print what they show.
check 'the manual' venv/bin/python -m doctest -o ELLIPSIS "$top/docs/python.md"
