# The factor by which a formula can amplify errors in its samples.
set ylabel "log_{10} of the Lebesgue constant"
crowded = 3
eval from_zero
