# Measured errors (solid) beside the worst-case bounds, or the floors (dashed).
eval begin; eval fit_x; eval fit_y
set xlabel abscissa noenhanced
set ylabel log_10 . (paper ? "of error and bound" : "of the error, and of its worst-case bound")
eval draw
