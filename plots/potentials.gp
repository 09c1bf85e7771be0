# The weighted potential of the paper's nodes over that of the optimal ones, and below it their
# peaks alone, which are level for the optimum.
height = 6
eval begin; eval fit_x
eval stack_two
set xlabel "x"
set ylabel "log_{10} |wB| at " . at_N(largest_N)
lowest = larger(y_least[2], y_most[2] - larger(5, -0.1 * y_most[2]))
set yrange [lowest - 2:y_most[2] + 0.3]
plot for [i=last[1]:first[1]:-1] "data" index i-1 with lines ls i title name[i] noenhanced

panel = 2
unset title
set ylabel "log_{10} of its peaks"
gap = larger(0.05, 0.04 * (y_most[2] - lowest))
set yrange [lowest - gap:y_most[2] + gap]
plot @curves
unset multiplot
