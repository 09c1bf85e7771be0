#!/usr/bin/env bash
# Installs what is missing with apt, or prints the command that would. ORIGIN is what locate.sh says.
# Usage: setup.sh [--list] NEED..., each one of: build plot test test-latex lint fuzz
# With --list it only names the missing packages.
set -euo pipefail

read -ra compiler <<<"${CC:-cc} ${FLAGS:-}"
missing=()
# As the program does, look for tools beside the libraries too.
[[ ${ORIGIN:-} != *\ * ]] || PATH=$PATH:${ORIGIN#* }/bin

have() { command -v "$1" >/dev/null; }
need_program() { have "$1" || missing+=("$2"); }

have_header() {
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" |
        "${compiler[@]}" -E -x c - >/dev/null 2>&1
}
need_header() { have_header "$1" || missing+=("$2"); }

need_modules() {
    "$(dirname "$0")/python.sh" "$@" >/dev/null || missing+=(python3-numpy "${@/#/python3-}")
}

find_missing() {
    missing=()
    for need in "$@"; do
        case $need in
        build)
            have "${compiler[0]}" && have_header stdio.h || missing+=(gcc libc6-dev)
            need_header mpfr.h libmpfr-dev
            have_header flint/arb.h || need_header arb.h libflint-arb-dev
            need_header gsl/gsl_roots.h libgsl-dev
            need_header fftw3.h libfftw3-dev
            ;;
        plot)
            need_program gnuplot gnuplot-nox
            # Without a font, gnuplot draws no text and still succeeds.
            if ! have fc-list || [[ -z $(fc-list) ]]; then missing+=(fontconfig fonts-dejavu-core); fi
            ;;
        test)
            need_header cmocka.h libcmocka-dev
            need_program pkg-config pkg-config
            need_program strace strace
            need_modules pip setuptools wheel
            need_program ps procps
            ;;
        test-latex)
            have pdflatex && kpsewhich longtable.sty >/dev/null || missing+=(texlive-latex-base)
            have kpsewhich && kpsewhich booktabs.sty >/dev/null || missing+=(texlive-latex-recommended)
            ;;
        lint)
            need_program clang-format clang-format
            need_program clang-tidy clang-tidy
            need_program shellcheck shellcheck
            need_modules flake8 mypy
            need_header cmocka.h libcmocka-dev
            ;;
        fuzz)
            need_program clang clang
            have clang && compgen -G "$(clang -print-resource-dir)/lib/*/libclang_rt.fuzzer*" >/dev/null ||
                missing+=(libclang-rt-dev)
            ;;
        esac
    done
}

# translate COLUMN PACKAGE...: prints their names for another manager, from the table below.
translate() {
    awk -v column="$1" -v wanted="${*:2}" '
        { name[$1] = $column }
        END {
            count = split(wanted, packages, " ")
            for (k = 1; k <= count; k++)
                printf " %s", packages[k] in name ? name[packages[k]] : packages[k]
        }' <<'END'
apt               dnf                pacman
libc6-dev         glibc-devel        glibc
libmpfr-dev       mpfr-devel         mpfr
libflint-arb-dev  flint-devel        flint
libgsl-dev        gsl-devel          gsl
libfftw3-dev      fftw-devel         fftw
gnuplot-nox       gnuplot            gnuplot
fonts-dejavu-core dejavu-sans-fonts  ttf-dejavu
libcmocka-dev     libcmocka-devel    cmocka
pkg-config        pkgconf            pkgconf
clang-format      clang-tools-extra  clang
clang-tidy        clang-tools-extra  clang
shellcheck        ShellCheck         shellcheck
python3-numpy     python3-numpy      python-numpy
python3-pip       python3-pip        python-pip
python3-setuptools python3-setuptools python-setuptools
python3-wheel     python3-wheel      python-wheel
python3-flake8    python3-flake8     flake8
python3-mypy      python3-mypy       mypy
procps            procps-ng          procps-ng
libclang-rt-dev   compiler-rt        compiler-rt
texlive-latex-base        texlive-latex    texlive-latex
texlive-latex-recommended texlive-booktabs texlive-latexrecommended
END
}

homebrew_names() {
    local package
    for package in "${missing[@]}"; do
        case $package in
        libc6-dev | gcc | strace | libclang-rt-dev) ;; # from Xcode's tools, or not on a Mac
        fonts-dejavu-core) printf ' font-dejavu' ;;
        clang | clang-tidy) printf ' llvm' ;;
        clang-format) printf ' clang-format' ;;
        texlive-*) printf ' texlive' ;;
        *) translate 3 "$package" ;;
        esac
    done
}

# From FLINT 3 on there is no separate package for Arb. Empty lists cannot tell which FLINT there is,
# but the release can: only those before 2024 have the second.
choose_arb_package() {
    local flint
    flint=$(LC_ALL=C apt-cache policy libflint-dev 2>/dev/null | sed -n 's/^ *Candidate: //p') || true
    if [[ $flint != [0-9]* ]]; then
        flint=$(sed -En 's/.*CODENAME="?(buster|bullseye|bookworm|bionic|focal|jammy).*/2./p' /etc/os-release 2>/dev/null) || true
    fi
    if [[ $flint != 2.* ]]; then missing=("${missing[@]/libflint-arb-dev/libflint-dev}"); fi
}

give_up() {
    echo 'Some packages are missing. Install them, and run make again:'
    if [[ ${ORIGIN:-} == conda* ]]; then
        echo "    conda env update --prefix ${ORIGIN#conda } --file environment.yml"
        exit 1
    elif have apt-get; then
        choose_arb_package
        echo "    sudo apt-get update && sudo apt-get install ${missing[*]}"
    elif have brew; then
        echo "    brew install$(homebrew_names)"
    elif have dnf; then
        echo "    sudo dnf install$(translate 2 "${missing[@]}")"
    elif have pacman; then
        echo "    sudo pacman -S$(translate 3 "${missing[@]}")"
    else
        echo "    (with your package manager)$(translate 3 "${missing[@]}")"
    fi
    echo 'Or, without root:'
    echo '    conda env create --file environment.yml && conda activate hardy'
    exit 1
} >&2

find_missing "$@"
[[ ${#missing[@]} -gt 0 ]] || exit 0
if [[ $1 == --list ]]; then
    echo "${missing[*]}"
    exit 0
fi
[[ ${NO_INSTALL:-0} == 0 ]] || give_up
have apt-get || give_up
# The system's libraries must not join those of an environment. It has no linters, and no LaTeX.
[[ ${ORIGIN:-} != conda* || $* == *lint* || $* == *latex* || $* == *fuzz* ]] || give_up

# Under `make -j` a recipe may not get the standard input, so ask through the terminal itself.
on_terminal() { [[ -t 2 ]] && (: </dev/tty) 2>/dev/null; }

as_root=()
if [[ $(id -u) != 0 ]]; then
    have sudo || give_up
    on_terminal || sudo -n true 2>/dev/null || give_up
    as_root=(sudo)
fi
if on_terminal; then
    read -rp "Install ${missing[*]} with apt? [Y/n] " answer </dev/tty || give_up
    [[ ${answer:-y} == [Yy]* ]] || give_up
fi

echo "Installing ${missing[*]}" >&2
apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
"${apt[@]}" update </dev/null >&2 || echo 'apt-get update failed; trying the lists at hand' >&2
choose_arb_package
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >/dev/null || give_up
find_missing "$@"
[[ ${#missing[@]} -eq 0 ]] || give_up
