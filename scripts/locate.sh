#!/usr/bin/env bash
# Chooses one home for all the libraries, so that no two are mixed. Prints "prefix FOLDER",
# "conda FOLDER", "pkg-config" or "system"; or "incomplete", if the folder LIBRARIES_IN lacks one.
set -euo pipefail

holds_libraries() {
    local headers=$1/include
    [[ -e $headers/mpfr.h && -e $headers/fftw3.h && -d $headers/gsl ]] &&
        [[ -e $headers/flint/arb.h || -e $headers/arb.h ]]
}

# An environment that has only some of the libraries still shows those to pkg-config.
pkg_config_serves() {
    pkg-config --exists 'flint >= 3' mpfr gsl fftw3 2>/dev/null &&
        [[ $(pkg-config --variable=prefix flint mpfr gsl fftw3) != *"${CONDA_PREFIX:-no environment}"* ]]
}

if [[ ${LIBRARIES_IN:-} == system ]]; then
    echo system
elif [[ ${LIBRARIES_IN:-} ]]; then
    if holds_libraries "$LIBRARIES_IN"; then echo "prefix $(cd "$LIBRARIES_IN" && pwd)"; else echo incomplete; fi
elif [[ ${CONDA_PREFIX:-} ]] && holds_libraries "$CONDA_PREFIX"; then
    echo "conda $CONDA_PREFIX"
elif pkg_config_serves; then
    echo pkg-config
else
    echo system
fi
