# The error against x at the largest N, as far down as the digits resolve it.
eval begin; eval fit_x
set xlabel "x"
set ylabel log_10 . "|error| at " . at_N(largest_N)
bottom = larger(y_least[1], best_error - 25)
y_from = bottom - 0.01; y_to = y_most[1] + margin(bottom, y_most[1])
eval draw
