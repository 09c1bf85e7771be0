#!/usr/bin/env bash
# `hardy nodes` and `hardy eval`: round trips, sample files as they come, and refusals.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

circle=(--weight 'sqrt(1-t^2)' -d pi/2 --interval '-1,1' --map de)
check 'the bound on an interval' ends 0 '^21 points.*log10 -8\.234958.*Lebesgue' hardy nodes "${circle[@]}" --points 21
check 'the columns' ends 0 '^k,x,t,t_minus_a,b_minus_t$' hardy nodes "${circle[@]}" -N 1
check 'the fewest points' ends 0 '^21 points' hardy nodes "${circle[@]}" --tolerance 5.83e-9
check 'one more for a little less' ends 0 '^22 points' hardy nodes "${circle[@]}" --tolerance=5.82e-9
check 'an odd method' ends 0 '^23 points' hardy nodes "${circle[@]}" --tolerance 5.83e-9 --method potential
check 'an even weight whose one end cancels' ends 0 '^0,0,0.5,' \
    hardy nodes --weight 't*(1-t)' -d 1 --interval 0,1 --map de -N 2 --method potential
check 'a weight that does not vanish' ends 2 'lower one.*subtract' hardy nodes --weight 'exp(-t)' -d 1 --interval 0,inf --map se -N 2
check 'a weight that grows' ends 2 'grows at the .* divide' hardy nodes --weight '1/sqrt(1-t^2)' "${circle[@]:2}" -N 2
check 'a weight in x alone' ends 0 '^note: the weight uses only x' hardy nodes --weight 'sech(x)' "${circle[@]:2}" -N 2
check 'a rounded t' ends 0 '^note: the bound belongs to the column x' hardy nodes "${circle[@]}" -N 9 --digits 2
check 'a half line' ends 0 '^k,x,t,t_minus_a$' hardy nodes --weight 't*exp(-t)' -d 1 --interval 0,inf --map se -N 2
check 'beyond the limits' ends 2 'limit of 10001 points' hardy nodes "${circle[@]}" --tolerance 1e-9999
check 'no tolerance' ends 2 'positive number' hardy nodes "${circle[@]}" --tolerance 0
check 'two sizes' ends 2 'exactly one' hardy nodes "${circle[@]}" -N 3 --points 7
check 'the wrong parity' ends 2 'odd number' hardy nodes "${circle[@]}" --points 4 --method potential
check 'a bad weight' ends 2 "^--weight:1: .*did you mean 'sech'" hardy nodes --weight 'sehc(x)' -d 1 -N 3

space=(--weight 't^(1/4)*(1-t)^(2/3)' -d 1 --interval '0,1' --map de)
build_program "$top/tests/cli/sampler.c" -o sampler -lmpfr -lgmp || exit 1
awk 'BEGIN {
    for (k = 0; k <= 97; k++) printf "%.17g\n", k / 97
    for (k = 1; k <= 30; k++) print "1e-" k "\n0." (nines = nines "9")
}' >points
reaches() {
    hardy eval "${space[@]}" --samples "$1" --at points >values.csv &&
        [[ $(wc -l <values.csv) -eq 159 && $(./sampler error <values.csv) -le $2 ]]
}
hardy nodes "${space[@]}" --tolerance 1e-15 2>/dev/null |
    awk -F, 'NR == 1 { print $0 ",value" } NR > 1 { printf "%s,%.17g\n", $0, $4^0.25 * $5^(2/3) * exp($4) }' >double.csv
check 'samples in double' reaches double.csv -13
check 'an end gives the limit' grep -q '^1,0,0,' values.csv
hardy nodes "${space[@]}" --tolerance 1e-62 2>/dev/null | ./sampler add >long.csv
check 'long samples' reaches long.csv -60
cut -d, -f3,6 long.csv >only-t.csv
check 'nodes given by t alone' reaches only-t.csv -60

printf 't\n0.25\n0.5\n' >at.csv
evaluate=(hardy eval "${space[@]}" --at at.csv --digits 17 --samples)
"${evaluate[@]}" double.csv >expected 2>/dev/null
same() { "${evaluate[@]}" - | cmp - expected; }
saved() { check "$1" same < <("${@:2}" <double.csv); }
reversed() { head -n 1 double.csv && tail -n +2 | sort -r; }
saved reversed reversed
saved bom-crlf sed '1s/^/\xef\xbb\xbf/; s/$/\r/'
saved utf-16 iconv -f UTF-8 -t UTF-16
saved cr tr '\n' '\r'
saved semicolons tr ',.' ';,'
saved tabs tr ',' '\t'
saved tabs-and-commas tr ',.' '\t,'
saved spaces sed 's/^/  /; s/,/   /g'
saved quoted sed 's/[^,]*/"&"/g'
saved quoted-commas sed 's/[^,]*/"&"/g; s/\./,/g'
saved capitals sed '1s/.*/\U&/'
saved extra-columns sed '1s/.*/,&,note/; 1!s/.*/7,&,"a, b"/'
saved empty-rows sed 's/$/\n\n,,,,,/'
saved titled sed '1iRun 7: x and value, \xe9t\xe9 2026\n# x value\nsep=,'
saved numpy sed '1s/^/# /; 1!s/,/ /g'
saved labelled sed '1s/^/# columns: /; s/,/ /g'
saved index-named-X sed '1s/k/X/'
saved fortran sed '1!s/e-/D-/g'
for form in '0.25\n5e-1' 'T;note\r\n0,25;a\r\n5e-1;b' '# points\nt\n0,25\n\n5d-1\n'; do
    check "points as $form" ends 0 "^5e-1,$(sed -n 's/^0.5,//p' expected)$" \
        hardy eval "${space[@]}" --samples double.csv --at - --digits 17 < <(printf '%b' "$form")
done

refused() {
    "${@:3}" <double.csv >bad.csv
    check "$2" ends 2 "^bad.csv:$1: .*$2" "${evaluate[@]}" bad.csv
}
refused 5 'the value is missing' sed '5s/[^,]*$//'
refused 6 "'#N/A' is not a number" sed '6s|[^,]*$|#N/A|'
refused 7 "'nan' is not a number" sed '7s/[^,]*$/nan/'
refused 7 'not finite' sed '7s/[^,]*$/inf/'
refused 9 'is repeated' sed '8p'
refused 20 'decimal commas need semicolons' sed '20s/\.\([^,]*\)$/,\1/'
refused 4 'a value is missing' sed '4s/,[^,]*$//; s/,/ /g'
refused 5 'may mark thousands' sed '5s/[^,]*$/"1,234"/'
refused 3 'never closed' sed '3s/^/"/'
refused 1 "add a column 'value'" cut -d, -f1-5
refused 1 'no samples' head -n 1
refused 1 'two columns' sed '1s/k/value/'
check 'another map' ends 2 '^double.csv:2: .*give the interval and map' \
    hardy eval --weight 't*(1-t)' -d 1 --interval 0,1 --map se --samples double.csv --at at.csv
check 'no interval' ends 2 'belong to an interval' hardy eval --weight 'sech(x)' -d 1 --samples double.csv --at points
sed '1!s/[^,]*$/1/' double.csv >flat.csv
check 'an f that does not vanish' ends 0 'warning: .*towards the .* end' "${evaluate[@]}" flat.csv
sed '20,30d' double.csv >gapped.csv
check 'missing rows' ends 0 'warning: .*Lebesgue' "${evaluate[@]}" gapped.csv
printf '0.5\n1.0000000000000000000001\n' >at.csv
check 'outside the interval' ends 2 '^at.csv:2: .*outside the interval' "${evaluate[@]}" double.csv
check 'and nothing is printed' test -z "$("${evaluate[@]}" double.csv 2>/dev/null)"
printf '0.5\nhalf\n' >at.csv
check 'not a point' ends 2 "^at.csv:2: .*'half' is not a number" "${evaluate[@]}" double.csv

# sampled TOLERANCE F: samples.csv for the flags in $space, and `points` between its nodes. F is awk
# in t, which is x without an interval.
sampled() {
    local column=$((${#space[@]} > 4 ? 3 : 2))
    hardy nodes "${space[@]}" --tolerance "$1" 2>said |
        awk -F, "NR == 1 { print \$0 \",value\" } NR > 1 { t = \$$column; printf \"%s,%.17g\\n\", \$0, $2 }" >samples.csv
    awk -F, "NR > 2 { for (k = 1; k < 6; k++) printf \"%.17g\\n\", t + (\$$column - t) * k / 6 } { t = \$$column }" samples.csv >points
}
# estimated F: the largest estimate is from a thirtieth to 1,000 times the true error.
estimated() {
    hardy eval "${space[@]}" --samples samples.csv --at points 2>>said | awk -F, "
        NR > 1 { t = \$1; e = (\$2 - ($1)) ^ 2; if (e > error) error = e; if (\$4 > most) most = \$4 }
        END { print most, sqrt(error); exit !(most > sqrt(error) / 30 && most < 1000 * sqrt(error)) }"
}
misused() {
    space=(--weight "$2" -d "$3" ${6:+--interval "$6" --map "$7"})
    sampled "$4" "$5"
    check "the estimate for $5" estimated "$5"
    check "a warning for $5" grep -Eq "^warning: .*$1" said
}
misused "map's own limit" 'sqrt(1-t^2)' pi/2 1e-8 'sqrt(1-t^2)*cos(3*t)' -1,1 de
misused 'near t = 0\.' 'sqrt(1-t^2)' 1 1e-10 'sqrt(1-t^2)/(1+25*t^2)' -1,1 de
misused 'such as exp' 't/(1+t)^3' 1 1e-12 '1/(1+t^2)-exp(-t)' 0,inf de
misused 'upper end.*b_minus_t' 't*(1-t)^0.2' 1 1e-12 't*(1-t)^0.2' 0,1 de
check 'nodes that round to an end' grep -q '^note: 6 nodes round to an end' said
misused 'a kink at t = 0' 'sqrt(1-abs(t))' 1 1e-8 'sqrt(1-t^2)' -1,1 se
misused 'a branch point.* 3 ±' 'exp(-x^2)/sqrt(1+exp(8*(x-3)))' 1 1e-14 'exp(-t^2)/(1+exp(t-3))^4'

space=(--weight 'exp(-x^2)' -d 1)
sampled 1e-30 'exp(-t^2)*cos(t)'
quiet() {
    awk -F, -v x="$1" -v value="$2" 'NR == 1 { print "x,value" } NR > 1 { printf x "," value "\n", $2, $3 }' samples.csv |
        hardy eval "${space[@]}" --samples - --at points 2>&1 >/dev/null | tee said && lacks warning said &&
        grep -q "note: the samples' own digits" said
}
for formats in '%s %s' '%s %.18e' '%s %.30g' '%.15g %.15g' '%.9f %.9f' '%s %.6g' '%s %.2E' '%.6g %.15g'; do
    check "samples written as $formats" quiet "${formats% *}" "${formats#* }"
done
check 'few digits' ends 0 '^note: --digits rounds' hardy eval "${space[@]}" --samples samples.csv --at points --digits 10
covered() { awk -F, '/^[-0-9]/ && ($2 - exp(-$1^2) * cos($1)) ^ 2 > ($3 + 1e-14) ^ 2 { bad = 1 } END { exit bad || NR < 99 }'; }
check 'their rounding is in the bound' covered <<<"$(<log)"

space=(--weight '-t*(t+1/e)' -d 1 --interval '-1/e,0' --map de)
sampled 1e-6 '-t*(t+exp(-1))'
check 'the double nearest an end' ends 0 '^-0.36787944117144233,0,0,' hardy eval "${space[@]}" --samples samples.csv --at - <<<-0.36787944117144233
check 'but none farther out' ends 2 'outside the interval' hardy eval "${space[@]}" --samples samples.csv --at - <<<-0.3678794411714425

space=(--weight 'exp(-x^2)/(1+25*x^2)' -d 1)
sampled 1e-10 'exp(-t^2)/(1+16*t^2)'
check 'poles in the weight' grep -q 'warning: the weight has a pole' said
check 'declared shared' hardy eval "${space[@]}" --singularities shared --samples samples.csv --at points
cp log said
check 'draw no warning' lacks 'warning: the weight' said
check 'but the self-check still runs' grep -q 'warning: the bounds cannot' said
check 'a finite proof' ends 0 '^note: the bound is proved for .x. up to [0-9.]+e' hardy nodes --weight 'x/sinh(x)' -d 1 -N 3
check 'no proof' ends 0 '^warning: nothing is certified' hardy nodes --weight '(x-0.3)/sinh(x-0.3)' -d 1 -N 3
check 'no proof of a tolerance' ends 1 'stuck near x = 0.3' hardy nodes --weight '(x-0.3)/sinh(x-0.3)' -d 1 --tolerance 0.01
config variant 'sech(x)' 1 '[left]' 'method = potential' 'rule = left' 'M = 1e2'
check "a variant's options" test "$(hardy nodes variant.ini -N 9 --method left 2>&1 | cksum)" != "$(hardy nodes variant.ini -N 9 --method potential 2>&1 | sed s/potential/left/ | cksum)"

# scaled LENGTH: u log u with u = t/LENGTH, under a weight that shrinks with the interval.
scaled() {
    local short=(--weight "t^0.9*($1-t)" -d 1 --interval "0,$1" --map de)
    hardy nodes "${short[@]}" --tolerance 1e-10 |
        awk -F, -v L="$1" 'NR == 1 { print $0 ",value" } NR > 1 { printf "%s,%.17g\n", $0, $3 / L * log($3 / L) }' >short.csv
    hardy eval "${short[@]}" --samples short.csv --at - <<<1e-7
}
scaled 1e-6 >said 2>&1
check 'a small weight' grep -q '^note: w is at most 1.0.e-12' said
check 'leaves f unresolved' grep -q '^warning: .*hardly resolve f.* at least 3.*e+11' said
scaled 1e-2 >said 2>&1
check 'a large norm' grep -q '^note: f is far larger than w.* at least 2.*e+04' said
check 'is no fault in itself' lacks warning said

late=(--weight 't*exp(-t/2)' -d 0.12 --interval '0,inf' --map se)
hardy nodes "${late[@]}" --tolerance 1e-10 2>/dev/null |
    awk -F, 'NR == 1 { print $0 ",value" } NR > 1 { printf "%s,%.17g\n", $0, (1 - exp(-$3)) / (1 + exp($3 - 20)) }' >late.csv
hardy eval "${late[@]}" --samples late.csv --at - <<<20 >said 2>&1
check 'an f that decays late' grep -q '^warning: .*upper end.*slower weight' said
check 'is not sent to another d or map' lacks 'smaller d|map de' said
