# The densities of several variants of `potential`, and below them the last per cent before alpha.
height = 6
eval begin; eval fit_x; eval fit_y
eval stack_two
set xlabel "x"
set ylabel "ν(x) at " . at_N(largest_N)
plot @curves

unset title
set xlabel "x, near α"
set xrange [0.99 * alpha:1.001 * alpha]
plot @curves
unset multiplot
