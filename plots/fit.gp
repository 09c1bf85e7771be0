# A fit: the function and its estimated error against t, and below them each end on a log scale.
# The distance falls toward the outer edges, so that the lower row reads as t does.
panels = 4
across = 2
has_key = 0
do for [i=1:series] {
    if (role[i] == 3) { set style line i lc rgb word(colours, style[i]) lw 1.5 pt -1 }
    if (role[i] == 4) { set style line i lt nodraw lc rgb "black" pt 7 ps 0.4 }
}
eval begin
if (paper) { set multiplot layout 4,1 margins 0.2,0.95,0.11,0.965 spacing 0,0.1 } else {
    set multiplot layout 2,2 margins 0.1,0.97,0.15,0.88 spacing 0.11,0.16
    set label 1 heading at screen 0.5, 0.965 center noenhanced
}

eval fit_x; eval fit_y
set title "The fit and its samples"
set xlabel "t"
set ylabel "f"
eval draw
unset label 1

panel = 2
eval fit_x
y_from = floor(y_least[2] - 0.2); y_to = ceil(y_most[2] + 0.2)
set title "Estimated error"
set ylabel log_10 . "error" enhanced
eval draw

# What is too small to resolve lies on the lower edge.
fit_end = 'y_from = y_least[panel] - 1e-6; y_to = y_most[panel] + margin(y_least[panel], y_most[panel])'
panel = 3
eval fit_x; eval fit_end
set title lower_title noenhanced
set xlabel log_10 . lower_axis
set ylabel log_10 . lower_size
has_key = 1; key_inches = 0
set key at screen 0.5, (paper ? 0.005 : 0.02) center bottom vertical maxrows 1 + 2 * paper
eval draw

panel = 4
has_key = 0
eval fit_end
set xrange [x_most[4] + margin(x_least[4], x_most[4]):x_least[4] - margin(x_least[4], x_most[4])]
set title upper_title noenhanced
set xlabel log_10 . upper_axis
set ylabel log_10 . upper_size
eval draw
unset multiplot
