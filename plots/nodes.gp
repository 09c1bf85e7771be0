# Every method's nodes at the largest N.
eval begin; eval fit_x; eval fit_y
set xlabel "k"
set ylabel "node, in x, at " . at_N(largest_N)
eval draw
