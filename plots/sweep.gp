# The cases of a sweep: the error at the largest N against the first swept parameter.
eval begin; eval fit_x; eval fit_y
if (is_counted) { set xtics 1 }
if (is_logarithmic) { set xrange [x_least[1] / 1.2:x_most[1] * 1.2]; set logscale x }
set xlabel parameter noenhanced
set ylabel log_10 . "of the largest error, ".at_N(largest_N)
eval draw
