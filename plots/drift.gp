# A failed regression check: the baseline (dashed) beside the new curves, and below them their
# difference, which shows a drift too small for the first panel. The tolerance is shaded.
panels = 2
eval begin; eval fit_x; eval fit_y
eval stack_two
set xlabel "N"
set ylabel quantity noenhanced
eval draw

panel = 2
unset title
set ylabel "new − baseline"
reach = 1.1 * larger(2 * tolerance, larger(y_most[2], -y_least[2]))
y_from = -reach; y_to = reach
set object 1 rectangle from graph 0, first -tolerance to graph 1, first tolerance \
    behind fillcolor rgb "#e4f5ee" fillstyle solid noborder
eval draw
unset multiplot
