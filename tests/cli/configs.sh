#!/usr/bin/env bash
# Configs as people save them, every refusal, and `hardy check`.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

config clean 'sech(2*x)' pi/4 '[experiment]' 'title = Café' 'methods = optimal, sinc' 'N = 2:2:4'
check 'a clean file' hardy run clean.ini

same_as_clean() {
    mkdir -p "$1" && cat >"$1/clean.ini" && hardy run "$1/clean.ini" -o "$1" &&
        cmp "$1/clean/errors.csv" results/clean/errors.csv && grep -q 'title,Café$' "$1/clean/experiment.csv"
}
saved() { check "$1" same_as_clean "$1" < <("${@:2}" <clean.ini); }
saved bom sed '1s/^/\xef\xbb\xbf/'
saved utf-16 iconv -f UTF-8 -t UTF-16
saved utf-16be iconv -f UTF-8 -t UTF-16BE
saved cp1252 iconv -f UTF-8 -t CP1252
saved crlf sed 's/$/\r/'
saved cr tr '\n' '\r'
saved unended head -c -1
saved capitals sed '/title/!s/.*/\U&/'
saved indented sed 's/^/\t  /; s/ = /\t=\xc2\xa0/; s/$/ /'
saved colons sed 's/ = /: /'
saved quoted sed 's/= \(.*\)/= "\1" ; note/'
saved apostrophes sed "s/= \(.*\)/= '\1'/"
saved comments sed 's/$/  # why; because\n; a = b\n#[c]/'
saved glued sed 's/x)$/x);/; s|pi/4|&#note|'
saved long sed "1i; $(printf '%05000d' 0)"
saved typed sed 's/sech(2\*x)/Sech[2x]/; s|pi/4|π/4|; s/2:2:4/2, 4/; s/optimal, /optimal /'
saved 'dossier à accents' cat
check 'a foreign locale' env LC_ALL=de_DE.UTF-8 LANG=de_DE.UTF-8 hardy run clean.ini -o foreign
check 'changes nothing' diff -r foreign/clean results/clean

# refused LINE PATTERN: bad.ini is refused at that line, with a caret, and nothing is written.
refused() {
    check "$2" ends 2 "^bad.ini:$1: .*$2" hardy run clean.ini bad.ini -o untouched
    cp log message
    check "$2: a caret" grep -Eq '^ +\^$' message
    check "$2: no results" test ! -e untouched
}
bad() {
    config bad "${weight:-sech(x)}" "${d:-1}" "${@:3}"
    refused "$1" "$2"
}
weight='sech(1/2x)' bad 2 'write \(1/2\)\*x or 1/\(2\*x\)'
check 'the caret is under the fault' grep -qx ' \{21\}^' message
weight='exp(-0,5*x^2)' bad 2 'the number 0.5, or the two values 0 and 5'
weight='sceh(x)' bad 2 "did you mean 'sech'"
weight='w*x' bad 2 "unknown name 'w'"
weight='1-t^2' bad 2 't needs an interval'
weight='cos(x)*exp(-x^2)' bad 2 'must be positive'
weight='exp(-x)' bad 2 'must decay.*-inf'
weight='sin(exp(exp(x)))' bad 2 'must be positive'
weight='9^9^9^9' bad 2 'positive and finite'
weight="$(printf '(%.0s' {1..201})x" bad 2 '200 levels'
weight="x$(printf '+1%.0s' {1..5000})" bad 2 '10000 characters'
d=-1 bad 3 'must be a positive'
d=inf bad 3 'must be finite'
d=x bad 3 "unknown name 'x'"
bad 4 "did you mean 'weight'" 'wieght = 1'
bad 4 "did you mean 'weight'" 'w = 1'
bad 4 'repeated; it was first set on line 3' 'D = 2'
bad 4 'belongs in the section .experiment.' 'N = 5'
bad 4 'did you mean .experiment.' '[experimnt]'
bad 4 'never closed' '[grid'
bad 4 "expected 'key = value'" '  + 1'
bad 4 'needs a map' 'interval = 0, 1'
bad 5 'unknown map' 'interval = 0, 1' 'map = te'
bad 5 "did you mean 'optimal'" '[experiment]' 'methods = optimla'
bad 5 'named twice' '[experiment]' 'methods = sinc, SINC'
bad 5 'starts a comment' '[experiment]' 'methods = sinc; optimal'
bad 5 'has no value' '[experiment]' 'N ='
bad 5 'limit of 5000' '[experiment]' 'N = 10, 5001'
bad 5 'limit of 5000' '[experiment]' 'N = 1..99999999999999999999'
bad 5 'whole numbers' '[experiment]' 'N = 2.5'
bad 5 'range is empty' '[experiment]' 'N = 100..10'
bad 5 'did you mean 10:10:100' '[experiment]' 'N = 10:100:10'
bad 5 'starts a comment' '[experiment]' 'N = 10;20'
bad 5 'limit of 10000' '[experiment]' 'digits = 10001'
bad 5 'limit of 1000000' '[grid]' 'points = 1000001'
bad 6 'greater than' '[grid]' 'from = 1' 'to = -1'
bad 5 'norm must be' '[function]' 'norm = 0'
bad 5 'f has no real value at x' '[function]' 'f = w*log(x)'
bad 5 'f needs numbers too large' '[function]' 'f = w*9^9^9^9'
bad 5 "did you mean 'right'" '[potential]' 'rule = rihgt'
bad 5 "did you mean 'best'" '[sinc]' 'h = bset'
bad 5 'h must be a positive.* N = 50' '[sinc]' 'h = 50-N'
bad 7 'must not exceed' '[potential]' 'rule = left' 'oversample = 1024' 'M = 2^20'
bad 7 'needs N >= ' '[experiment]' 'N = 2' '[ganelius]' 'beta = 40'
bad 5 "unknown method 'snic'" '[mine]' 'method = snic'
bad 5 'a claim reads' '[claims]' 'it wins = optimal wins'
bad 6 'needs N >= 2' '[experiment]' 'N = 1' 'methods = ganelius'
weight='exp(-x^2)' bad 5 'give it a beta' '[experiment]' 'methods = ganelius'
weight='exp(-x-exp(-x))' bad 5 'needs an even weight.*apply: optimal, energy' '[experiment]' 'methods = potential'
weight='1/(1+x^2)' bad 5 'needs a weight with a concave log.*optimal' '[experiment]' 'methods = energy'
bad 4 "only value of singularities is 'shared'" 'singularities = yes'
printf 'weight = sech(x)\n' >bad.ini
refused 1 'belongs in the section .space.'
printf '[space]\nweight = sech(x)\n' >bad.ini
refused 1 "needs the key 'd'"

: >bad.ini
check 'an empty file' ends 2 '^bad.ini:1: the file is empty' hardy run bad.ini
check 'a missing file' ends 2 '^none.ini: no such file' hardy run none.ini
check 'a directory' ends 2 '^crlf: this is a directory' hardy run crlf
check 'an endless file' ends 2 'limit of 1 MB' hardy run /dev/zero
printf 'PK\3\4\0\0\1\2\3\4\5\6\7' >bad.ini
check 'a binary file' ends 2 'not a text file' hardy run bad.ini
check 'two of one name' ends 2 "same name, 'clean'" hardy run clean.ini crlf/clean.ini
cp clean.ini baseline.ini
check 'a kept name' ends 2 "'baseline' is kept" hardy run baseline.ini

check 'no command' ends 2 '^usage' hardy
check 'a wrong command' ends 2 "did you mean 'run'" hardy rnu
check 'a wrong flag' ends 2 "did you mean '--points'" hardy nodes --pionts 3
check 'no threads' ends 2 'whole number from 1' hardy run clean.ini -j 0
check 'the version' ends 0 '^hardy [0-9]+\.[0-9]+\.[0-9]+$' hardy --version
for command in run plot report compare check nodes eval; do
    check "help for $command" ends 0 '^Example' hardy $command --help
    check "usage of $command" ends 2 "^usage: hardy $command" hardy $command
done

checked() {
    config checked "${@:3}"
    check "check: $2" ends "$1" "$2" hardy check checked.ini
}
checked 0 'Numerical evidence' 'sech(2*x)' pi/4
checked 0 'by its form' 'exp(-x^2)' 9
checked 1 'inside the strip.*at most 0.785' 'sech(2*x)' 1
checked 1 'f/w is unbounded.*inside the strip, at z = 0 ± 0.5i' 'sech(2*x)' pi/4 '[function]' 'f = w/(1/4+x^2)'
checked 1 'f/w is unbounded on the boundary' 'exp(-x^2)' pi/4 '[function]' 'f = x^2/((pi/4)^2+x^2)*w'
checked 0 'norm is about 1.18' 'exp(-x^2)' 1 '[function]' 'f = w*sin(x)/x'
checked 0 'even +no: fails at x' 'exp(-x-exp(-x))' 1
checked 0 'declared to be shared' 'exp(-x^2)/(1+25*x^2)' 1 'singularities = shared' '[function]' 'f = w*cos(x)'
checked 1 'space +no' 'exp(-x^2)/(1+25*x^2)' 1 'singularities = shared' '[function]' 'f = exp(-x^2)/(1+16*x^2)'
checked 0 'concave log +no: fails at x' '1/(1+x^2)' 0.5
checked 1 'decays +no' '1+sech(x)' 1
checked 1 'positive +no: fails at x' 'x*exp(-x^2)' 1

# verdict STATUS PATTERN WEIGHT D F [INTERVAL]: through the flags, with the map de.
verdict() { check "check: $5" ends "$1" "$2" hardy check --weight "$3" -d "$4" --function "$5" ${6:+--interval "$6" --map de}; }
verdict 1 'space +no: .* 0.003142i' 'sech(x)' 1 'w/(1+exp(1000*x))'
verdict 1 'below 0.0003142' 'sech(x)' 1 'w/(1+exp(10000*x))'
check 'a d that works' grep -q 'a d that works  *0.00025,' <<<"$(<log)"
verdict 0 'space +yes' 'sech(x)' 0.00025 'w/(1+exp(10000*x))'
verdict 0 'a d that works +0.28,' 't^(1/3)*(1-t)' 1 'cbrt(t)*cos(40*t)-t*cos(40)' 0,1
verdict 1 'no: w has a zero .*0.4779 ± 1.110' 'sin(pi*t)' 1.3 't*(1-t)' 0,1
verdict 1 'space +no' 'sqrt(1-t^2)' pi/2 'w*exp(t)' -1,1
verdict 1 'space +no' '1/sqrt(1+t^2)' 1 'w*cos(asinh(t))' -inf,inf
verdict 0 'norm is about 2.38' '(1-t)^1.5*(1+t)' 1 '(1+t)*(acos(t)-t*sqrt(1-t^2))' -1,1
verdict 0 'norm is about 68' 't^0.99*(1-t)' 1 't*log(t)' 0,1
verdict 1 'space +undecided' 'exp(-x^2)' 1 'w*atan(log(log(3+x^2)))'
DE='sech(pi/2*sinh(2*x))'
verdict 1 'space +no: .* x = 5.5,' "$DE" 0.5 'w/(x-5.5)'
verdict 1 'space +no: .* x = 7.5,' "$DE" 0.5 '1/cosh(pi/2*sinh(2*x))/(x-7.5)'
verdict 1 'space +no: .* z = 5 ± 0.1i' "$DE" 0.5 'w/(0.01+(x-5)^2)'
verdict 0 'space +yes: .* 1.58 from x = -1.1e\+11 to' "$DE" 0.5 'w*atan(x/5)'
verdict 0 'space +yes: .* 1.01 ' "$DE" 0.5 'w*sin(x/10)'
verdict 1 'space +no: .*unbounded.*followed to x' 'exp(-x^2)' 1 'w*(1+1e-9*x^2)'
verdict 1 'space +undecided' 'exp(-x^2)' 1 'w*(1+1e-40*x^2)'
verdict 1 'space +undecided' 'exp(-x^2)' 1 'w*(1+1e-9*x^2)*(exp(cosh(x/9))*exp(-cosh(x/9)))'
verdict 0 'space +yes: .* 0.118 ' 'exp(-x^2)' 1 'w*besselj(200,x)'
verdict 1 'strip +no: .* 9 ± 0.1i' 'exp(-x^2)*(1+1/((x-9)^2+0.01))' 1 w
verdict 1 'strip +no: .* 9 ± 0.1i' "$DE*(1+1/((x-9)^2+0.01))" 0.5 w
verdict 1 'strip +undecided: .* 30 \+ 0.1i' "$DE*(1+1/((x-30)^2+0.01))" 0.5 w
verdict 1 'strip +no: w has a (pole|singularity) .* 1.57[0-9]*i' 'sech(0.13912*sinh(x)+0.19081+0.21938*x)' 1.58 w
verdict 0 'strip +yes: .*searched from x = -5.8 to 5.8' "$DE" 0.5 w
check 'check: a weight that cancels' ends 1 'strip +undecided' hardy check --weight 't*(1-t*t)^0.05' -d 1 --interval 0,1 --map de
check 'for which no d is promised' lacks 'd that works' <<<"$(<log)"
verdict 2 '^--function:1: ' 'sech(x)' 1 'w*'

config coarse 'sech(x)' 1 '[experiment]' 'N = 40' 'methods = sinc' '[sinc]' 'h = 0.5' '[grid]' 'from = -25' 'to = 25' 'points = 101'
check 'a grid on the nodes' ends 0 'warning: the grid is too coarse.* -8.602' hardy run coarse.ini
check 'gives the error between them' near results/coarse/errors.csv sinc 40 log10_error -4.184 0.002

config costly 'exp(-x^2)' 1e6
check 'a cost is stated at once' ends 124 'note: at N = 100 the bound is near 1e-9[0-9]{2}' timeout 3 hardy run costly.ini
config costly 'exp(-x^2)' 1e15 '[experiment]' 'N = 400'
check 'or refused' ends 2 'costly.ini:3: .*smaller d or N' hardy run costly.ini

warned() {
    config warned "$2" "$3" '[experiment]' 'N = 5' "${@:4}"
    check "run: $1" ends 0 "$1" hardy run warned.ini
}
warned 'warning: the error exceeds norm times bound' 'sech(2*x)' pi/4 '[function]' 'f = w/(1/4+x^2)'
warned 'warning: .*a pole inside the strip' 'sech(2*x)' 1
warned 'warning: f does not decay' 'sech(2*x)' pi/4 '[function]' 'f = 1'
warned 'warning: the largest error lies at an end of the grid' 'sech(x)' 1 '[grid]' 'from = 20' 'to = 30' 'points = 9'
warned 'note: the weight uses only x' 'sech(x)' 1 '[space]' 'interval = 0, 1' 'map = se'
warned 'warning: f is 0' 'sech(x)' 1 '[function]' 'f = 0*x'
warned 'note: this section is not among' 'sech(x)' 1 'methods = optimal' '[sinc]' 'h = best'
warned '^ +5 +-?0.000 +-?0.000 ' 'exp(-x^2)' 1 '[function]' 'f = w+exp(-(x-19)^2)'
warned '^ +5 +-?0.000 +-?0.000 ' 't*exp(-t)' 1 'methods = optimal, sinc' '[space]' 'interval = 0, inf' 'map = se' '[function]' 'f = w+exp(-(t-200)^2)'
warned '^ +5 +-1.[67][0-9]+ ' 'sech(x)' 1 'methods = optimal' '[function]' 'f = w+exp(-(7e3*x-5e3)^2)/50'
warned 'note: .*decays slowly.*map de' '1/(1+x^2)' 0.5
check 'a heavy tail is certified' grep -Eq '^5,11,-1.2934706[0-9]*,-1.2934706[0-9]*,inf$' results/warned/optimum.csv
check 'and has a Lebesgue constant' near results/warned/errors.csv optimal 5 log10_lebesgue 0.18 0.01
warned 'warning: for optimal at N = 5, nothing is certified.* x = 0.3' '(x-0.3)/sinh(x-0.3)' 1
check 'and no optimum is written' test ! -e results/warned/optimum.csv
warned 'warning: the bound is proved for .x. up to .*e\+29[0-9]' 'x/sinh(x)' 1 'methods = optimal'
check 'a finite proof in the table' bash -c 'hardy plot results/warned && grep -q "Proved to" results/warned/optimum.md'
check 'and in the report' bash -c 'hardy report results warned && grep -q "not on the whole line" results/REPORT.md'
warned '^ +5 +-1.[0-9]+ +-?0.000 ' '1/cosh(sinh(x))+sech(x-100)' 1 'methods = optimal, sinc'
warned '^ +5 +0.51[0-9] ' 'sech(x/4)*(7+tanh(3e4*x-15197)-tanh(3e4*x-15203))' 1 'methods = sinc' '[sinc]' 'h = 1'
warned '^ +5 ' 'exp(-x^2)/(1+25*x^2)' 1 '[space]' 'singularities = shared'
check 'shared singularities draw no warning' lacks warning <<<"$(<log)"
warned 'note: potential needs an even weight' 'exp(-x-exp(-x))' 1
warned 'warning: optimal is left out.*did not converge' 'exp(-(x-1e14)^2)' 1
check 'and no optimum is reported' test ! -e results/warned/optimum.csv
config stuck 'exp(-(x-1e14)^2)' 1 '[experiment]' 'N = 5' 'methods = optimal'
check 'a named method fails the run' ends 1 'did not converge' hardy run stuck.ini
