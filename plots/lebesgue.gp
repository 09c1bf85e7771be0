# The factor by which a formula can amplify errors in its samples.
eval begin; eval fit_x
set xlabel "N"
set ylabel "log_{10} of the Lebesgue constant"
set yrange [0:1.04 * larger(y_most[1], 0.5)]
plot @curves
