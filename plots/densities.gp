# The densities of several variants of `potential`, and below them the last per cent before alpha.
height = 6
eval begin; eval fit_x; eval fit_y
set multiplot layout 2,1
set lmargin 10
set rmargin at screen 0.76
set key at screen 0.77, graph 1 left top
set xlabel "x"
set ylabel "ν(x) at " . at_N(largest_N)
plot @curves

unset title
set xlabel "x, near α"
set xrange [0.99 * alpha:1.01 * alpha]
plot @curves
unset multiplot
