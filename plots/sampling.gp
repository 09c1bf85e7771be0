# The paper's Figures 2 to 4: density, nodes, and the discrete weighted potential at two N.
width = 8
height = 6
eval begin
unset key
set multiplot layout 2,2 title heading . ": " . name[1] noenhanced

set title "(a) Density, " . at_N(largest_N)
set xlabel "x"
set ylabel "ν(x)"
eval fit_x; eval fit_y
plot @curves

panel = 2
set title "(b) Nodes, " . at_N(largest_N)
set xlabel "k"
set ylabel "a_k" enhanced
eval fit_x; eval fit_y
plot @curves

set xlabel "x"
set ylabel "log_{10} |w(x) B(x)|"
do for [panel=3:4] {
    set title (panel == 3 ? "(c)" : "(d)") . " Weighted potential, " . \
        at_N(panel == 3 ? smaller_N : largest_N)
    eval fit_x; eval fit_y
    plot @curves
}
unset multiplot
