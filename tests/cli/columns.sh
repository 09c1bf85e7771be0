#!/usr/bin/env bash
# Sample files whose columns have other names or none: read where only one reading fits.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# sampled COLUMN FORMULA SPACE...: clean.csv has that column of the nodes, and the formula of it, u.
sampled() {
    hardy nodes "${@:3}" -N 6 2>/dev/null | awk -F, -v OFS=, -v column="$1" \
        'NR == 1 { print $column, "value" } NR > 1 { u = $column; print u, sprintf("%.17g", '"$2"') }' >clean.csv
    evaluate=(hardy eval "${@:3}" --at at.csv --digits 15 --samples)
    "${evaluate[@]}" clean.csv >expected 2>/dev/null && [[ -s expected ]] || exit 1
}
same() { "${evaluate[@]}" - | cmp - expected; }
saved() { check "$1" same < <("${@:2}" <clean.csv); }
refused() {
    "${@:3}" <clean.csv >bad.csv
    check "$2" ends 2 "^bad.csv:$1: .*$2" "${evaluate[@]}" bad.csv
}
octave_text() { printf '# %s\n' 'Created by Octave' 'name: x' 'type: matrix' 'rows: 13' 'columns: 2' && sed '1d; s/^/ /; s/,/ /'; }
r_table() { awk -F, -v names="$1" '{ print NR == 1 ? names : "\"" NR - 1 "\" " $1 " " $2 }'; }
unsorted() { sed 1d | sort -t, -k2.9; }
swapped() { awk -F, 'NR > 1 { print $2, $1 }'; }

printf '0.25\n0.5\n' >at.csv
sampled 2 'cos(u + 1) * exp(-u * u)' --weight 'exp(-x^2)' -d 1
saved 'NumPy' sed '1d; s/,/ /'
cp log said
check 'says how it was read' grep -q 'note: the two columns are taken as x and the value' said
saved "Octave's csvwrite" sed 1d
saved "Octave's save" octave_text
saved 'decimal commas' sed '1d; s/,/;/; s/\./,/g'
saved 'a title' sed '1s/.*/The samples of my f/'
saved 'any order' unsorted
for header in x,y 'x,f(x)' '# x y' 'X, Y' '"V1","V2"' node,sample; do saved "the header $header" sed "1s/.*/$header/"; done
saved 'the value first' sed 's/value/y/; s/\(.*\),\(.*\)/\2,\1/'
saved 'an index' sed '1s/.*/,x,y/; 1!s/^/7,/'
for names in '"x" "value"' '"x" "y"' '"V1" "V2"'; do saved "R with $names" r_table "$names"; done
saved 'Mathematica' sed '1d; s/,/\t/; s/e-/*^-/'

refused 1 "both 're' and 'im'" sed '1s/.*/x,re,im/; 1!s/$/,0/'
refused 1 'must be two columns.*not 3' sed '1d; s/$/,0/'
refused 1 'no column of nodes' sed 1s/x/k/
refused 1 'in the second column' swapped
refused 1 'numbers of the columns' sed '1s/.*/0,1/'
refused 1 "'nan' is not a number" sed '1d; 2s/[^,]*/nan/'
refused 1 "'#N/A' is not a number" sed '1d; 2s/[^,]*$/#N\/A/'
refused 2 'complex.*in turn' sed '1!s/$/+2i/'
refused 1 'complex.*in turn' sed '1d; s/\(.*\),\(.*\)/ (\1+0j)  (\2-1j)/'
refused 1 'complex.*in turn' sed '1d; s/\(.*\),\(.*\)/ (\1,0) (\2,1)/'

printf 'x\n1,2\n' >at.csv
check 'a lone comma' ends 0 "^at.csv:2: note: the comma in '1,2' is taken as a decimal comma" "${evaluate[@]}" clean.csv
printf '"x"\n"1" 0.25\n"2" 0.5\n' >at.csv
saved "R's points" cat

printf '0.25\n0.5\n' >at.csv
sampled 3 'u * (1 - u) * exp(u)' --weight 't*(1-t)' -d 1 --interval 0,1 --map se
saved 'bare t' sed 1d
saved 't,f' sed 1s/value/f/
refused 1 'could be t or x' sed '1d; 5d'
sampled 2 'exp(u) / (1 + exp(u))^2' --weight 't*(1-t)' -d 1 --interval 0,1 --map se
saved 'bare x on an interval' sed 1d
sed -i 5d clean.csv && "${evaluate[@]}" clean.csv >expected 2>/dev/null
saved 'other nodes that t cannot be' sed 1d
sampled 2 'exp(-u * u)' --weight '1/(1+t^2)' -d 1 --interval -inf,inf --map se
saved 'bare x where t could be anything' sed 1d

# all_points LINE...: the three points are all read.
all_points() { printf '%s\n' "$@" | hardy eval --fit line.fit --at - | cut -d, -f1 | sort | xargs | grep -x -- '-0.25 -0.5 0.5 t'; }
export LC_ALL=C
hardy fit t --interval -1,1 --tolerance 1e-3 -o line.fit >/dev/null
check 'rows above the header' all_points -0.5 -0.25 t 0.5
check 'all rows above the header' all_points -0.5 -0.25 0.5 t
check 'rows above a header in a comment' all_points -0.5 -0.25 '# t' 0.5
check 'rows with a word above the header' all_points 'a,1,-0.5' 'kind,k,t' 'b,2,-0.25' 'b,3,0.5'
check 'a title is still no row' all_points 'Run 7' 'Day,3' 'k,t' 1,-0.5 2,-0.25 3,0.5
for comment in '# values of t' '# t values' '# chosen in x, t'; do
    check "the comment '$comment'" all_points "$comment" -0.5 -0.25 0.5
done
printf '%s\n' -1,0.5 x,value 0,1 1,0.5 >sorted.csv
check 'sorted samples' ends 0 '^-1,0.5,' hardy eval --weight 'sech(x)' -d 1 --samples sorted.csv --at sorted.csv
printf '%s\n' '-1,#N/A' x,value 0,1 1,0.5 >sorted.csv
check 'a bad row above the header' ends 2 '^sorted.csv:1: ' hardy eval --weight 'sech(x)' -d 1 --samples sorted.csv --at sorted.csv
printf '%s\n' -0.7 -0.2 x 0.3 >sorted.csv
config grid 'sech(x)' 1 '[experiment]' 'N = 2' 'methods = sinc' '[grid]' 'file = sorted.csv'
check 'a sorted grid' hardy run grid.ini
check 'is whole' test "$(grep -c '^sinc' results/grid/pointwise.csv)" -eq 3
