# Draws figure.gp twice. `hardy plot` supplies that file, "data" and settings.gp, which defines
#   heading, largest_N                      the title, and the N of the detailed figures
#   paper                                   1 for `--style paper`, and else 0
#   abscissa                                what errors are drawn against
#   series, name, style, role, length       the number of series, and arrays over them
#   group                                   another: 0, but for the further curves of a sweep
#   first, last, x_least ... y_most         arrays over the panels: their series and extents
# Users' text arrives only in `heading`, `abscissa`, `name` and `parameter`,
# and is always drawn with `noenhanced`.
load "settings.gp"

do for [format in "png pdf"] {
    reset
    load "style.gp"
    load "figure.gp"
    unset output
}
