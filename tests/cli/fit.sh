#!/usr/bin/env bash
# `hardy fit`, and the commands that read its file: no sample is lost, and failures say why.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# sqrt(t)/(1+t), which logs each t. At call $STOP_AT it runs $STOP instead.
cat >root <<'END'
#!/usr/bin/env bash
t=${*: -1}
echo "$t" >>calls
if [[ $(wc -l <calls) -eq ${STOP_AT:-0} ]]; then eval "$STOP"; fi
awk -v t="$t" -v format="${FORMAT:-%.17g}" 'BEGIN { printf format "\n", sqrt(t) / (1 + t) }'
END
chmod +x root
root=(--interval '0,1' --tolerance 1e-10 -- ./root)

repeats() { [[ $(sort calls | uniq -d | wc -l) -le $1 ]]; }
afresh() { rm -f calls; }

check 'a program' ends 0 '^[0-9]+ samples, estimated error .*tends to 0 at 0' hardy fit -o whole.fit "${root[@]}"
check 'its value' gives whole.fit 0.25 0.4 1e-10
check 'its integral' gives whole.fit 1 0.42920367320510338 1e-10 --integral
check 'each call is a row' test "$(rows whole.fit)" -eq "$(wc -l <calls)"
cp whole.fit before
check 'again, it calls nothing' ends 0 '\(0 new\)' hardy fit -o whole.fit "${root[@]}"
check 'nor for a looser tolerance' ends 0 '\(0 new\)' hardy fit -o whole.fit --interval 0,1 --tolerance 1e-3 -- ./root
check 'and the file stays' cmp whole.fit before
cp whole.fit tight.fit
check 'a tighter tolerance' ends 0 '\([0-9]{1,2} new\)' hardy fit -o tight.fit --interval 0,1 --tolerance 1e-13 -- ./root
check 'repeats no call' repeats 0

afresh
# shellcheck disable=SC2016 # for the program to expand
check 'killed halfway' ends 137 '' env STOP_AT=17 STOP='kill -KILL $PPID; exit' hardy fit -o killed.fit "${root[@]}"
check 'all before is there' test "$(rows killed.fit)" -eq 16
check 'eval says that it is unfinished' ends 2 'only samples so far' hardy eval --fit killed.fit --at - <<<0.5
printf '0.123,0.3' >>killed.fit
check 'it goes on, past a row cut short' ends 0 'cut short' hardy fit -o killed.fit "${root[@]}"
check 'with one call repeated' repeats 1
check 'to the same file' cmp killed.fit whole.fit

afresh
check 'a spent budget' ends 1 '20 samples.*budget of 20 calls' hardy fit -o steps.fit --budget 20 "${root[@]}"
check 'eval warns of it' ends 0 'warning: .*not met its tolerance' hardy eval --fit steps.fit --at - <<<0.5
check 'the same command goes on' hardy fit -o steps.fit --budget 20 "${root[@]}"
check 'to the same file too' cmp steps.fit whole.fit

check 'a missing program' ends 1 "'./absent' cannot be started" hardy fit -o none.fit --interval 0,1 -- ./absent
check 'leaves no file' test ! -e none.fit
check 'six digits end at their noise' ends 1 'noise of about [0-9.]+e-0[67]' env FORMAT=%g hardy fit -o short.fit "${root[@]}"
check "Fortran's numbers" env FORMAT='  %.17fD+00' hardy fit -o fortran.fit "${root[@]}"
afresh
check 'a file in use' ends 0 'another command' env STOP_AT=2 STOP="hardy fit -o busy.fit ${root[*]}" hardy fit -o busy.fit "${root[@]}"
# shellcheck disable=SC2016 # text that no shell may see
words=('a b' '' '$(touch hit),' $'two\nlines"')
check 'arguments stay words' hardy fit -o words.fit "${root[@]}" "${words[@]}"
check 'and are recognised' ends 0 '\(0 new\)' hardy fit -o words.fit "${root[@]}" "${words[@]}"
check 'one by one' ends 2 'another function' hardy fit -o words.fit "${root[@]}" a b "${words[@]:1}"
check 'with no shell' test ! -e hit

check 'another function' ends 2 '^whole.fit:2: .*another function' hardy fit 'sqrt(t)' --interval 0,1 -o whole.fit
check 'leaves the file alone' cmp whole.fit before
echo 'my notes' >notes
check 'a file that is no fit' ends 2 'not the file of a fit' hardy fit t --interval 0,1 -o notes
check 'is kept' grep -qx 'my notes' notes
check 'a folder' ends 1 'not an ordinary file' hardy fit t --interval 0,1 -o .
sed '1s/2$/3/' whole.fit >later.fit
check 'a later format' ends 2 'needs a later hardy' hardy export later.fit
sed -E '0,/^[0-9].*,1$/{//d}' whole.fit >cut.fit
check 'a missing node' ends 2 'marked as nodes' hardy export cut.fit
sed -E '12s/,[^,]*,/,0.5,/' whole.fit >edited.fit
check 'an edited value' ends 0 'warning: .*not met' hardy eval --fit edited.fit --at - <<<0.5
sed -E '12s/,[^,]*,/,#N\/A,/' whole.fit >bad.fit
check 'a bad value' ends 2 '^bad.fit:12: .*not a finite number' hardy export bad.fit

check 'an expression with a sign' hardy fit '-x*log(x)' --interval 0,1 -o entropy.fit
check 'to more digits than it stored' ends 0 'error [0-9.]+e-5' hardy fit '-x*log(x)' --interval 0,1 -o entropy.fit --tolerance 1e-50
check 'which eval prints' ends 0 '^1,0\.25(0{48}[0-9]*)?,|^1,0\.249{48}' hardy eval --fit entropy.fit --at - --integral <<<1
check 'a Bessel function' hardy fit 't*besselk(1,t)' --interval 0,inf -o bessel.fit
check 'and its integral' gives bessel.fit inf 1.5707963267948966 1e-10 --integral
check 'a kink' ends 0 'a kink at 0' hardy fit 'abs(t)' --interval -1,1 -o abs.fit
check 'a break point there, in the same file' hardy fit 'abs(t)' --interval -1,0,1 -o abs.fit
check 'gives the function' gives abs.fit -0.3 0.3 1e-12
check 'growth' ends 0 'grows with the power 0.8' hardy fit '(1-t)^(-0.8)' --interval 0,1 -o power.fit
check 'a factor, in the same file' hardy fit '(1-t)^(-0.8)' --interval 0,1 -o power.fit --factor '(1-t)^(-0.8)'
check 'integrates to 5' gives power.fit 1 5 1e-10 --integral
check 'but has no value at 1' ends 2 '^<stdin>:1: the factor has no real value' hardy eval --fit power.fit --at - <<<1
hardy fit 1/t --interval 0,1 --factor 1/t -o pole.fit >/dev/null
check 'a divergent integral' ends 1 'diverges at t = 0' hardy eval --fit pole.fit --at - --integral <<<1
check 'zeros' ends 0 '^warning: every sample is 0' hardy fit '0*t' --interval 0,1 -o zero.fit
check 'a constant' ends 0 '^warning: every sample is the same' hardy fit --interval -inf,inf -o level.fit -- sh -c 'echo 1'
check 'warns when it is used' ends 0 'warning: .*all alike' hardy eval --fit level.fit --at - <<<50
hardy fit 'sqrt(t)*exp(-t/4e-21)' --interval 0,inf -o joules.fit >/dev/null
check 'a far scale' gives joules.fit 5e-21 2.025894847023147e-11 1e-22
check 'a steep rise is no growth' ends 0 'tends to 1 at 0' hardy fit 'exp(-t/1e-9)' --interval 0,inf -o nano.fit
check 'and costs few samples' hardy fit 'exp(-t/1e-6)' --interval 0,inf --budget 70 -o micro.fit
check 'no real value' ends 1 'no real value at t = -' hardy fit 'sqrt(t)' --interval -1,1 -o complex.fit
check 'a point outside' ends 2 '^<stdin>:2: t lies outside' hardy eval --fit whole.fit --at - <<<$'1\n1.5'
check 'few digits are in the estimate' gives whole.fit 0.5 0.47140452079103168 1e-3 --digits 3

check 'a bad expression' ends 2 '^the expression:1' hardy fit 'sqrt(' --interval 0,1 -o new.fit
check 'a bad interval' ends 2 '^--interval:1: .*increase' hardy fit t --interval 1,0 -o new.fit
check 'a bad factor' ends 2 '^--factor:1' hardy fit t --interval 0,1 --factor y -o new.fit
check 'a bad tolerance' ends 2 'below 1' hardy fit t --interval 0,1 --tolerance 12 -o new.fit
check 'two functions' ends 2 'either one expression' hardy fit t -o new.fit "${root[@]}"
check 'none made a file' test ! -e new.fit
check '--integral without a fit' ends 2 'needs a fit' hardy eval --integral --at -
check '--integral with a value' ends 2 'takes no value' hardy eval --fit whole.fit --integral=no --at -
check 'a fit and a space' ends 2 'needs no space' hardy eval --fit whole.fit -d 1 --at -

mkdir figures && cp abs.fit zero.fit bessel.fit figures && cp whole.fit figures/f.png
check 'figures' hardy plot figures/{abs.fit,zero.fit,bessel.fit,f.png}
check 'go beside the fits' ls figures/{abs,zero,bessel,f.png}.{png,pdf}
check 'and replace none' cmp figures/f.png whole.fit
