#!/usr/bin/env bash
# Every table of `make reproduce`, and those of awkward configs, compile and fit a plain article.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# compiles SIZE TABLE...: with no error, no overfull box, no lost character and no label twice.
compiles() {
    {
        printf '\\documentclass[%s]{article}\n' "$1"
        printf '%s\n' '\usepackage{amsmath,amssymb,array,booktabs,longtable}' '\begin{document}'
        for table in "${@:2}"; do cat "$table" && printf '%s\n' '\clearpage' || return; done
        printf '%s\n' '\end{document}'
    } >paper.tex
    rm -f paper.aux
    for _ in 1 2; do
        pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape paper.tex >paper.out ||
            { tail paper.out && return 1; }
    done
    ! grep -aE 'Overfull|too large|multiply defined|Missing character' paper.log
}

shopt -s nullglob
shipped=("$top/results/table1.tex")
for config in "$top"/configs/*.ini; do
    name=$(basename "$config" .ini)
    check "$name has its errors, by name" grep -q "caption.*($name): .*label{tab:$name:errors}" "$top/results/$name/errors.tex"
    shipped+=("$top/results/$name"/*.tex)
done

repeat() { for ((k = 1; k <= $2; k++)); do printf '%s' "${1//@/$k}"; done; }
small=('[experiment]' 'N = 2, 3' 'methods = sinc')

# Every character that has a spelling, and some that have none.
characters=$(LC_ALL=C tr -cd '\200-\377' <"$top/experiments/publish/latex_text.c")
config letters 'sech(x)' 1 '[experiment]' 'N = 2' 'title = β ≤ π/4, Ω ≈ 10⁻³ → ∞, Опыт, 実験' 'methods = optimal, σ ≥ ½' \
    '[σ ≥ ½]' 'method = sinc' '[claims]' 'α ≪ 1 = optimal beats σ ≥ ½' \
    '[*] \relax {$&^_~%"`<|>} = optimal below 1'
sed -i 's/^\[\*\]/* [x]/' letters.ini
LC_ALL=C.UTF-8 grep -o '.\{1,40\}' <<<"$characters" | sed 's/$/ = optimal below 1/' >>letters.ini

config long 'sech(x)' 1 '[experiment]' 'N = 1..120' 'methods = sinc, potential' '[claims]'
repeat $'Claim number @ says, at some length, that a formula does well = sinc below 1\n' 40 >>long.ini
config wide 'sech(x)' 1 '[experiment]' 'N = 2, 3'
repeat $'[WWWWWWWWWWWWWWWWWWWWWWWWMMMMMMMM@]\nmethod = sinc\n[step-@]\nmethod = sinc\n' 14 >>wide.ini
config words 'sech(x)' 1 "${small[@]}" "title = $(repeat Mm 60) $(repeat 'word ' 300)" \
    '[claims]' "$(repeat 'a long claim ' 200) = sinc below 0.$(repeat 1 80)" \
    '[report]' "row = $(repeat W 30)" "decay = $(repeat m 80)"
config formulas "exp(-sqrt(1+x^2$(repeat '+x^2/@' 30)))*2^(-x^2/100$(repeat '-1/@' 20))" "0.$(repeat 3 90)" "${small[@]}" \
    '[function]' "f = w*$(repeat 'tanh(' 30)x$(repeat ')' 30)*e^(-x^2/1e9)*|gamma(2+sin(x))|" '[report]' 'row = [2]'
config endless "sech(x$(repeat '+0' 2000))" 1 "${small[@]}" '[report]' 'row = 3'
config 'a b_#é' 't*(1-t)' 1 'interval = 0, 1' 'map = de' "${small[@]}" '[report]' 'row = 4'
awkward=(letters long wide words formulas endless 'a b_#é')
check 'the awkward configs run' hardy run "${awkward[@]/%/.ini}"
check 'and are drawn' hardy plot "${awkward[@]/#/results/}"
config paper 'sech(x)' 1 '[experiment]' 'N = 2, 90' 'digits = 12' 'methods = optimal, energy, potential, sinc, aaa' '[figure]' 'x = sqrt(N)'
check 'one for a paper' hardy run paper.ini
check 'is drawn in that style' hardy plot results/paper --style paper
check 'and reported' hardy report results "${awkward[@]}"
check 'a long table can break' grep -qF 'begin{longtable}' results/long/errors.tex
check 'a wide one keeps every column' test "$(grep -o 'step-[0-9]*' results/wide/errors.tex | sort -u | wc -l)" -eq 14
check 'Greek is spelled' grep -qF '\beta' results/letters/errors.tex

for size in 10pt 11pt 12pt; do
    check "the tables of the report at $size" compiles $size "${shipped[@]}"
    check "awkward tables at $size" compiles $size results/table1.tex results/*/*.tex
done
