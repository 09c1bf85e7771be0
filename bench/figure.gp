# Reads bench.csv in the current folder, and draws the cost of each form at each precision.
set datafile separator comma
forms = "printed barycentric general folded even mirrored sinc"
colours = "#000000 #E69F00 #009E73 #0072B2 #56B4E9 #D55E00 #CC79A7"
markers = "8 9 13 7 6 5 11"
cost(form, bits) = strcol(1) eq "evaluation" && strcol(2) eq form && $3 == bits ? $6 : NaN
set datafile missing NaN

set terminal pngcairo size 1800,760 font "Sans,10" fontscale 1.7 linewidth 2 pointscale 2.8
set output "bench.png"
set multiplot layout 1,3 margins 0.08,0.83,0.14,0.84 spacing 0.05 title "Cost of evaluation"
set logscale xy
set format y "10^{%T}"
set xrange [7:1400]
set yrange [0.3:1e5]
set grid lt 1 lw 0.5 lc rgb "#e2e2e2"
set xlabel "N"
set ylabel "mpfr\\_mul per node and point"
unset key
do for [bits in "100 300 1200"] {
    set title bits . " bits"
    if (bits eq "1200") { set key at screen 0.84, graph 1 left top Left reverse samplen 2 }
    plot for [i=1:words(forms)] "bench.csv" skip 1 using 4:(cost(word(forms, i), bits + 0)) \
        with linespoints lc rgb word(colours, i) lw 1.5 pt int(word(markers, i)) ps 0.6 \
        title word(forms, i)
    unset ylabel
}
unset multiplot
