# The densities of several variants of `potential`, and below them the last per cent before alpha.
panels = 2
eval begin; eval fit_x; eval fit_y
eval stack_two
set xlabel "x"
set ylabel "ν(x) at " . at_N(largest_N)
eval draw

unset title
set xlabel "x, near α"
set xrange [0.99 * alpha:1.001 * alpha]
eval draw
unset multiplot
