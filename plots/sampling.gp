# The paper's Figures 2 to 4: density, nodes, and the discrete weighted potential at two N.
panels = 4
across = 2
has_key = 0
eval begin
if (paper) { set multiplot layout 4,1; set lmargin 9 } else {
    set multiplot layout 2,2 title heading . ": " . name[1] noenhanced
}

set title "(a) Density, " . at_N(largest_N)
set xlabel "x"
set ylabel "ν(x)"
eval fit_x; eval fit_y
eval draw

panel = 2
set title "(b) Nodes, " . at_N(largest_N)
set xlabel "k"
set ylabel (paper ? "node" : "a_k") enhanced
eval fit_x; eval fit_y
eval draw

set xlabel "x"
set ylabel log_10 . "|w(x) B(x)|"
do for [panel=3:4] {
    set title (panel == 3 ? "(c)" : "(d)") . " Weighted potential, " . \
        at_N(panel == 3 ? smaller_N : largest_N)
    eval fit_x; eval fit_y
    eval draw
}
unset multiplot
