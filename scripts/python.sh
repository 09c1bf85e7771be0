#!/usr/bin/env bash
# Prints the first Python that has NumPy and any further modules named. The system's packages serve
# only the system's own Python, which need not come first on the PATH.
for python in ${PYTHON:-python3 /usr/bin/python3}; do
    if "$python" -c 'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))' \
        numpy "$@" 2>/dev/null; then
        command -v "$python"
        exit 0
    fi
done
exit 1
