# The factor by which a formula can amplify errors in its samples.
set ylabel log_10 . "of the Lebesgue constant"
crowded = y_most[1] > 3 && y_least[1] < 1
eval from_zero
