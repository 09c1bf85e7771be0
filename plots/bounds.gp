# Measured errors (solid) beside the worst-case bounds sup |wB| (dashed).
eval begin; eval fit_x; eval fit_y
set xlabel abscissa noenhanced
set ylabel "log_{10} of the error, and of sup |wB|"
plot @curves
