# Everything that hardy needs, without root: conda env create --file environment.yml
name: hardy
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - binutils
  - make
  - libflint
  - mpfr
  - gsl
  - fftw
  - gnuplot
  - fonts-conda-forge
  # For the tests and the Python package
  - cmocka
  - pkg-config
  - strace
  - procps-ng
  - numpy
  - pip
  - setuptools
  - wheel
