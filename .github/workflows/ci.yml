name: CI
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        include:
          # Arb 2.23 and gnuplot 5.4. The formatter's version is this system's, so it alone lints.
          - { name: arb, container: 'debian:12', command: bash .ci/run }
          # FLINT 3 and gnuplot 6.
          - name: flint
            container: 'debian:13'
            command: apt-get update && apt-get install -y make && make -j2 test reproduce STRICT_REGRESS=1
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v4
      - run: ${{ matrix.command }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report-${{ matrix.name }}
          path: results/
  # Conda-forge's newest libraries and gnuplot, as a user without root.
  conda:
    runs-on: ubuntu-latest
    defaults: { run: { shell: 'bash -el {0}' } }
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with: { environment-file: environment.yml }
      - run: make -j2 test reproduce install PREFIX="$HOME/.local" CFLAGS='-O2 -Werror' NO_INSTALL=1 STRICT_REGRESS=1
      - run: env -i ~/.local/bin/hardy plot results/paper-de
