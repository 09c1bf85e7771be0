# The largest error against N: the paper's Figures 5 to 7.
eval begin; eval fit_x; eval fit_y
set xlabel abscissa noenhanced
set ylabel log_10 . "of the largest error"
eval draw
