# The look that all figures share.

# Styles 1 to 7 are potential, optimal, energy, ganelius, sinc, se-sinc and de-sinc, in Okabe and
# Ito's colour-blind-safe colours and grey. The rest, in Tol's, are for labelled variants.
colours = "#0072B2 #D55E00 #009E73 #E69F00 #CC79A7 #000000 #7F7F7F " . \
          "#332288 #882255 #999933 #661100 #117733 #AA4499 #88CCEE"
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

# A figure sets `width` and `height` in inches, and `panel`, and then uses these.
begin = 'if (format eq "png") { ' . \
        'set terminal pngcairo size 200*width, 200*height font "Sans,10" fontscale 1.7 ' . \
        'linewidth 2 pointscale 2.8 dashlength 1.4 } else { ' . \
        'set terminal pdfcairo size width in, height in font "Sans,10" fontscale 0.61 }; ' . \
        'set output "figure.".format'
curves = 'for [i=first[panel]:last[panel]] "data" index i-1 with linespoints ls i ' . \
         'title name[i] noenhanced'
fit_x = 'set xrange [x_least[panel] - margin(x_least[panel], x_most[panel]):' . \
        'x_most[panel] + margin(x_least[panel], x_most[panel])]'
fit_y = 'set yrange [y_least[panel] - margin(y_least[panel], y_most[panel]):' . \
        'y_most[panel] + margin(y_least[panel], y_most[panel])]'
stack_two = 'set multiplot layout 2,1; set lmargin 10; set rmargin at screen 0.76; ' . \
            'set key at screen 0.77, graph 1 left top'
# Draws against N from 0 up. If `crowded` by one large method, a second panel shows the others.
from_zero = 'height = crowded ? 6 : height; eval begin; eval fit_x; set xlabel abscissa noenhanced; ' . \
            'if (height == 6) { eval stack_two }; ' . \
            'top = larger(y_most[1], 0.01); set yrange [-0.04 * top:1.04 * top]; ' . \
            'plot ' . curves . '; ' . \
            'if (height == 6) { set title "The lowest decade"; set yrange [-0.04:1]; ' . \
            'plot ' . curves . '; unset multiplot }'
margin(least, most) = most > least ? 0.04 * (most - least) : 1 + 1e-6 * abs(most)
larger(a, b) = a > b ? a : b
at_N(N) = sprintf("N = %.0f", N)

width = 7
height = 4.2
panel = 1
set border lw 0.8 lc rgb "#333333"
set grid lt 1 lw 0.5 lc rgb "#e2e2e2"
set tics nomirror out scale 0.5
set key outside right top Left reverse samplen 2.5 spacing 1.2 noenhanced
set title heading noenhanced
