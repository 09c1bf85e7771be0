# Each method's bound over the least that 2N+1 points allow.
eval begin; eval fit_x
set xlabel "N"
set ylabel "log_{10} (sup |wB| / optimum)"
top = larger(y_most[1], 0.01)
set yrange [-0.04 * top:1.04 * top]
plot @curves
