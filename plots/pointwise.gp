# The error against x at the largest N, as far down as the digits resolve it.
eval begin; eval fit_x
set xlabel "x"
set ylabel "log_{10} |error| at " . at_N(largest_N)
bottom = larger(y_least[1], best_error - 25)
set yrange [bottom - 0.01:y_most[1] + margin(bottom, y_most[1])]
plot @curves
