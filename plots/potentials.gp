# The weighted potential of the paper's nodes over that of the optimal ones, and below it their
# peaks alone, which are level for the optimum.
panels = 2
eval begin; eval fit_x
eval stack_two
set xlabel "x"
set ylabel log_10 . "|wB| at " . at_N(largest_N)
lowest = larger(y_least[2], y_most[2] - larger(5, -0.1 * y_most[2]))
y_from = lowest - 2; y_to = y_most[2] + 0.3
eval fit_key
plot for [i=last[1]:first[1]:-1] "data" index i-1 with linespoints ls i title name[i] noenhanced

panel = 2
unset title
set ylabel log_10 . "of its peaks"
gap = larger(0.05, 0.04 * (y_most[2] - lowest))
y_from = lowest - gap; y_to = y_most[2] + gap
eval draw
unset multiplot
