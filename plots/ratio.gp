# Each method's bound over the least that 2N+1 points allow.
set ylabel log_10 . "(sup |wB| / optimum)"
crowded = y_most[1] > 3 && series > 2
eval from_zero
