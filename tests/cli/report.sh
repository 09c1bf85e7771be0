#!/usr/bin/env bash
# The report as a web page.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

markup='<script src="//x">&amp;</script>'
odd='javascript:a "b" <c>#?'
config "$odd" 'sech(x)' 1 '[experiment]' "title = $markup" 'N = 2, 3' 'methods = optimal, <i>' '[<i>]' 'method = sinc' \
    '[claims]' 'True <b> = optimal beats <i>' 'False <u> = <i> beats optimal' 'Open = energy below 1' \
    '[report]' "text = $markup" 'finding = Boast' 'section = <h1>' 'row = <td>' 'show = errors.png as <img>, errors.md, <hr>.png'
config uneven 'exp(-x-exp(-x))' 1 '[experiment]' 'N = 2'
check 'two runs' hardy run "$odd.ini" uneven.ini
check 'their figures' hardy plot "results/$odd" results/uneven
check 'the report' hardy report results uneven "$odd"
check 'names a failure once' test "$(grep -c 'claim FAILED' log)" -eq 1
page=results/REPORT.html

check "users' text is no markup" lacks '<(script|i|b|u|c|hr|img>)[ >]|<h1>.*<h1>|href="[^"]*:' $page
check 'but is shown' grep -qF '&lt;script src=&quot;//x&quot;&gt;&amp;amp;&lt;/script&gt;</h3>' $page
check 'nothing comes from elsewhere' lacks '(href|src)="/|url\(|@import|<link' $page

line_of() { grep -n -m 1 -- "$1" $page | cut -d: -f1; }
check 'the failure stands before the contents' test "$(line_of 'class="failure">FAILED.*False')" -lt "$(line_of '<nav>')"
check 'and before the first figure' test "$(line_of 'class="failure">FAILED.*False')" -lt "$(line_of '<img')"
check 'which stands before the contents' test "$(line_of '<img')" -lt "$(line_of '<nav>')"
check 'every verdict is at the end' test "$(line_of 'class="alert">undecided</td><td>Open')" -gt "$(line_of 'uneven/errors.pdf')"
check 'a finding that its claims do not bear out' lacks Boast $page
check 'gives way to what was measured' grep -q 'at N = 3 the largest error is .* for optimal' $page
check 'and nothing looks like success' lacks 'class="success"' $page

links_lead_somewhere() {
    local address count=0
    while read -r address; do
        case $address in
        '#'*) [[ $(grep -c "id=\"${address#?}\"" "$1") -eq 1 ]] ;;
        *) [[ -e ${1%/*}/$(printf '%b' "${address//%/\\x}") ]] ;;
        esac || { echo "$address" && return 1; }
        count=$((count + 1))
    done < <(grep -Eo '(href|src)="[^"]*' "$1" | cut -d'"' -f2)
    [[ $count -gt 0 ]]
}
check 'every link leads somewhere' links_lead_somewhere $page
for file in results/uneven/*.{csv,pdf}; do check "a link to $file" grep -q "href=\"${file#*/}\"" $page; done
check 'a report from further up' hardy report . results/uneven
check 'has working links too' links_lead_somewhere ./REPORT.html

config chosen 'sech(x)' 1 '[experiment]' 'N = 2' 'methods = sinc' '[spare]' 'method = optimal'
check 'a section that is not listed' hardy run chosen.ini
check 'a report on what is missing' hardy report results uneven chosen
for file in results/REPORT.{md,html}; do
    check "$file: a weight rules a method out" grep -q 'Left out, potential: .*needs an even weight' "$file"
    check "$file: the list does" grep -q 'names no others. Left out, spare: .*not among the methods' "$file"
done
