#!/usr/bin/env bash
# Hard functions are fitted at the first attempt, or stop early with the true cause.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# fits EXPR INTERVAL SUMMARY T VALUE [FLAG...]: to 1e-10, the value within 1e-9 of its size.
fits() {
    rm -f f.fit
    check "$1" ends 0 "measured.*$3" hardy fit "$1" --interval "$2" -o f.fit --tolerance 1e-10 "${@:6}"
    check "$1 at $4" gives f.fit "$4" "$5" "$(awk -v v="$5" 'BEGIN { print 1e-9 * sqrt(1 + v * v) }')"
}

fits 'exp(-(t+20)^2)+exp(-(t-20)^2)' -inf,inf '' 20 1
check 'both peaks count' gives f.fit inf 3.5449077018110321 1e-8 --integral
fits 'exp(-t)' 0,1e6 '' 1 0.36787944117144233
fits 'log(t)' 0,1 'grows' 1e-100 -230.25850929940457
fits 'exp(t)/sqrt(t)' 0,1 'power 0.5' 1e-40 1e20
fits 'ellipk(t)' 0,1 'grows' 0.5 1.8540746773013719
fits 'abs(t-0.3)^1.5' 0,1 ' at 0\.3' 0.31 0.001
fits 'exp(abs(t-0.499))' 0,1 'kink at 0\.499' 0.4990001 1.000000100000005
fits 'tan(t)' 0,pi ' at (pi/2|1\.5707963)' 1.57 1255.7655915007896
fits '1/sqrt(abs(t^2-2))' 0,2 ' at (sqrt|1\.414213)' 1.4 5
fits '1/(t^5*(exp(1/t)-1))' 0,inf '' 1 0.58197670686932642
fits 'exp(t^2)*erfc(t)' 0,inf '' 100 0.005641613782989433
check 'growth at both ends' hardy fit '12*t' --interval -inf,inf --tolerance 1e-5 --budget 150 -o line.fit
check 'is followed' gives line.fit -1e9 -12e9 12e4
hardy fit 'log(1+t^2)^2*(floor(1-t)-floor(t-0.4))' --interval -1,1 --tolerance 1e-10 -o local.fit >/dev/null
check 'the estimate at a point is measured too' gives local.fit 0.009145156643821206 6.994042620166203e-09 1e-10
check 'a narrow peak far out' hardy fit '1/(1+t)+.3/(1+((t-91.19)/1.25)^2)' --interval 0,inf --tolerance 1e-3 -o z.fit
check 'is there' gives z.fit 91.19 0.31084716346675 1e-3

# integrates EXPR INTERVAL END VALUE [FLAG...]
integrates() {
    rm -f f.fit
    check "the integral of $1" ends 0 'integral' hardy fit "$1" --interval "$2" -o f.fit --tolerance 1e-10 --integral "${@:5}"
    check "is $4" gives f.fit "$3" "$4" "$4e-10" --integral
}
integrates 't^(-1.25)' 1,inf inf 4
integrates 't^(-2)' 1,inf inf 1
integrates 't^(-0.999)' 0,1 1 1000 --factor 't^(-0.999)'
integrates 'max(0,t)' -1,1 1 0.5
integrates 'floor(t)' 0,2.5 2.5 2
integrates '-1/log(t)' 0,0.5 0.5 0.37867104306108798
check 'its values own up to a drift that was not followed' gives f.fit 1e-100 0.0043429448190325 0.1
check 'a slow divergence' ends 1 'diverges' hardy fit '1/(t*log(t))' --interval 2,inf --integral -o slow.fit

for f in '(sin(t)/t)^2' 'cos(pi*t)'; do
    rm -f f.fit
    check "$f" ends 1 'oscillat' hardy fit "$f" --interval 1,inf -o f.fit --tolerance 1e-10
    check 'stops early' test "$(rows f.fit)" -lt 500
done

# Advice is followed to the letter.
follows() {
    local advice
    rm -f f.fit
    advice=$(hardy fit -o f.fit "$@" 2>&1 | sed -n 's/^Run it again with //p')
    echo "$advice"
    [[ $advice ]] && eval "hardy fit -o f.fit \"\$@\" $advice"
}
check 'advice for an integral that doubles cannot reach' follows 't^(-0.999)' --interval 0,1 --integral

program near_end 'log(1 - t)'
check 'a steep end' hardy fit --interval 0,0.999999999 -o end.fit --tolerance 1e-10 -- ./near_end
check 'has its value' gives end.fit 0.999999999 -20.723265865228342 1e-6
program root 'exp(-t) * sqrt(1 + t)'
check 'a factor' hardy fit --interval 0,700 --factor 'exp(-t)' -o root.fit --tolerance 1e-10 -- ./root
check 'holds at the far end' ends 0 '^700,2\.610487852' hardy eval --fit root.fit --at 700
program planck 't ^ 3 / (exp(t) - 1)'
check 'a program that breaks down at both ends' hardy fit --interval 0,inf -o planck.fit --tolerance 1e-10 -- ./planck
check 'is right between' gives planck.fit 2 1.2521411419973252 1e-9
program sine '1 / sqrt(sin(pi * t))'
check 'one that loses digits says so' ends 0 'loses digits' hardy fit --interval 0,1 -o sine.fit --tolerance 1e-10 -- ./sine
check 'after few calls' test "$(rows sine.fit)" -lt 200

for case in '(1 - cos(t)) / t ^ 2:1e-8:0.5' 'log(1 + t) / t:1e-12:1' '(exp(t) - 1 - t) / t ^ 2:1e-10:0.5' \
    '(exp(t) - 1 - t) / t ^ 2:1e-6:0.5' '1 / t - cos(t) / sin(t):1e-10:0'; do
    IFS=: read -r formula tolerance limit <<<"$case"
    rm -f lost.fit && program lost "$formula"
    check "$formula cancels" ends 0 'loses digits' hardy fit --interval 0,2 --tolerance "$tolerance" --budget 100 -o lost.fit -- ./lost
    check 'and the sound samples give its limit' gives lost.fit 1e-20 "$limit" "$tolerance"
done
