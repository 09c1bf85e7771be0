# The weighted potential of the paper's nodes over that of the optimal ones, and below it their
# peaks alone, which are level for the optimum.
height = 6
eval begin; eval fit_x
set multiplot layout 2,1
set lmargin 10
set rmargin at screen 0.76
set key at screen 0.77, graph 1 left top
set xlabel "x"
set ylabel "log_{10} |wB| at " . at_N(largest_N)
set yrange [y_least[2] - 2:y_most[2] + 0.3]
plot for [i=last[1]:first[1]:-1] "data" index i-1 with lines ls i title name[i] noenhanced

panel = 2
unset title
set ylabel "log_{10} of its peaks"
gap = larger(0.05, margin(y_least[2], y_most[2] + 1e-9))
set yrange [y_least[2] - gap:y_most[2] + gap]
plot @curves
unset multiplot
