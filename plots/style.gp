# The look that all figures share.

# Styles 1 to 7 are potential, optimal, energy, ganelius, sinc, se-sinc and de-sinc, in Okabe and
# Ito's colour-blind-safe colours and grey. The rest, in Tol's, are for labelled variants.
colours = "#0072B2 #D55E00 #009E73 #E69F00 #CC79A7 #000000 #7F7F7F " . \
          "#332288 #882255 #999933 #661100 #117733 #AA4499 #44AA99"
markers = "7 5 13 9 11 10 8 6 4 12 14 3 15 1"

# Roles: 1 a curve, 2 its bound, 3 a thin trace, 4 dots, 5 rounding noise, 6 a formula in N.
do for [i=1:series] {
    colour = word(colours, style[i])
    marker = int(word(markers, 1 + (style[i] - 1 + 3 * group[i]) % words(markers)))
    # The first two often lie under later curves, and show around them.
    size = (length[i] > 30 ? 0.3 : 0.55) * (style[i] <= 2 ? 1.3 : 1)
    if (role[i] == 1) { set style line i lc rgb colour lw 1.5 dt solid pt marker ps size }
    if (role[i] == 1 && group[i] > 0) { set style line i dt (1 + 12.0 / group[i], 3) }
    if (role[i] == 2) { set style line i lc rgb colour lw 1.5 dt (5, 4) pt marker ps 0.2 }
    if (role[i] == 3) { set style line i lc rgb colour lw 0.8 dt solid pt -1 }
    if (role[i] == 4) { set style line i lt nodraw lc rgb colour pt marker ps size / 1.2 }
    if (role[i] == 5) { set style line i lt nodraw lc rgb colour lw 1.2 pt 2 ps 0.7 }
    if (role[i] == 6) { set style line i lc rgb colour lw 2 dt (1, 4) pt (length[i] > 1 ? -1 : 1) }
}

# In grey print, dashes and markers must tell the lines apart. Beside bounds, dashes mean a bound.
has_bounds = (sum [i=1:series] role[i] == 2) > 0
longest_name = 0
do for [i=1:series*paper] {
    rank = sum [k=1:i] role[k] == role[i]
    dash = int(word("0 12 4 14 7 20 3", 1 + (rank - 1) % 7))
    second_dash = int(word("0 12 4 2 7 6 9", 1 + (rank - 1) % 7))
    if (role[i] <= 3) { set style line i lw (role[i] == 3 ? 0.6 : 1.3) }
    if (role[i] == 1 && dash > 0 && !has_bounds) { set style line i dt (dash, 5, second_dash, 5) }
    if (role[i] == 2) { set style line i ps 0.3 }
    if (role[i] == 3 && last[1] > 1) {
        set style line i pt int(word(markers, style[i])) ps 0.5 pi 1 + length[i] / (5 + rank)
    }
    if (role[i] == 6) { set style line i lw 1.4 dt (1, 3, 1, 3 * rank) }
    name[i] = strlen(name[i]) > 32 ? name[i][1:30] . "…" : name[i]
    longest_name = strlen(name[i]) > longest_name ? strlen(name[i]) : longest_name
}

# A figure sets `panels`, and `across` if they stand in two columns. It evaluates `begin`, and for
# each `panel` sets the ranges, as `fit_x` and `fit_y` do, and evaluates `draw`.
panels = 1
across = 1
panel = 1
has_key = 1
key_on_top = 0
key_columns = longest_name <= 13 ? 2 : 1
key_rows = (last[1] + key_columns - 1) / key_columns
key_inches = 0.14 * key_rows + 0.08
begin = 'width = paper ? 3.4 : 6 + across; ' . \
        'height = paper ? (panels > 1 ? 2 : 2.4) * panels + has_key * key_inches : panels > 1 ? 6 : 4.2; ' . \
        'if (format eq "png") { set terminal pngcairo size 200*width, 200*height ' . \
        'font "Sans,10" fontscale 1.75 linewidth 2 pointscale 2.8 dashlength 1.4 } else { ' . \
        'set terminal pdfcairo size width in, height in font "Sans,10" fontscale 0.63 }; ' . \
        'set output "figure.".format'
fit_x = 'set xrange [x_least[panel] - margin(x_least[panel], x_most[panel]):' . \
        'x_most[panel] + margin(x_least[panel], x_most[panel])]'
fit_y = 'y_from = y_least[panel] - margin(y_least[panel], y_most[panel]); ' . \
        'y_to = y_most[panel] + margin(y_least[panel], y_most[panel])'
# A key inside gets a band of its own, so that it covers no curve.
fit_key = 'band = paper * has_key * (y_to - y_from) * key_inches / (panels > 1 ? 1.3 - key_inches / 2 : 1.8); ' . \
          'set yrange [y_from - band * !key_on_top:y_to + band * key_on_top]; ' . \
          'if (paper && key_on_top) { set key top }; if (!has_key) { unset key }; has_key = has_key && !paper'
draw = 'eval fit_key; plot for [i=first[panel]:last[panel]] "data" index i-1 with linespoints ls i ' . \
       'title name[i] noenhanced'
stack_two = 'set multiplot layout 2,1; set lmargin (paper ? 9 : 10); ' . \
            'if (!paper) { set rmargin at screen 0.76; set key at screen 0.77, graph 1 left top }'
# Draws from 0 up. If `crowded` by one large method, a second panel shows the others.
from_zero = 'panels = 1 + crowded; key_on_top = 1; eval begin; eval fit_x; ' . \
            'set xlabel abscissa noenhanced; if (crowded) { eval stack_two }; ' . \
            'y_to = 1.04 * larger(y_most[1], 0.01); y_from = -0.04 * y_to; eval draw; ' . \
            'if (crowded) { set title "The lowest decade"; y_from = -0.04; y_to = 1; ' . \
            'eval draw; unset multiplot }'
margin(least, most) = most > least ? 0.04 * (most - least) : 1 + 1e-6 * abs(most)
larger(a, b) = a > b ? a : b
at_N(N) = sprintf("N = %.0f", N)
log_10 = paper ? "log10 " : "log_{10} " # a subscript would be smaller than 8 pt

set border lw 0.8 lc rgb "#333333"
set grid lt 1 lw 0.5 lc rgb "#e2e2e2"
set tics nomirror out scale 0.5
if (paper) {
    set key inside left bottom vertical maxrows key_rows Left reverse samplen 3.5 noenhanced
} else {
    set key outside right top Left reverse samplen 2.5 spacing 1.2 noenhanced
    set title heading noenhanced
}
