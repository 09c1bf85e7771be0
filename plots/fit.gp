# A fit: the function and its estimated error against t, and below them each end on a log scale.
# The distance falls toward the outer edges, so that the lower row reads as t does.
width = 8
height = 6
do for [i=1:series] {
    if (role[i] == 3) { set style line i lc rgb word(colours, style[i]) lw 1.5 pt -1 }
    if (role[i] == 4) { set style line i lt nodraw lc rgb "black" pt 7 ps 0.4 }
}
eval begin
set multiplot layout 2,2 margins 0.1,0.97,0.15,0.88 spacing 0.11,0.16
set label 1 heading at screen 0.5, 0.965 center noenhanced
unset key

eval fit_x; eval fit_y
set title "The fit and its samples"
set xlabel "t"
set ylabel "f"
plot @curves
unset label 1

panel = 2
eval fit_x
set yrange [floor(y_least[2] - 0.2):ceil(y_most[2] + 0.2)]
set title "Estimated error"
set ylabel "log_{10} error" enhanced
plot @curves

# What is too small to resolve lies on the lower edge.
fit_end = 'set yrange [y_least[panel] - 1e-6:y_most[panel] + margin(y_least[panel], y_most[panel])]'
panel = 3
eval fit_x; eval fit_end
set title lower_title noenhanced
set xlabel "log_{10} " . lower_axis
set ylabel "log_{10} " . lower_size
set key at screen 0.5, 0.02 center bottom vertical maxrows 1
plot @curves

panel = 4
unset key
eval fit_end
set xrange [x_most[4] + margin(x_least[4], x_most[4]):x_least[4] - margin(x_least[4], x_most[4])]
set title upper_title noenhanced
set xlabel "log_{10} " . upper_axis
set ylabel "log_{10} " . upper_size
plot @curves
unset multiplot
