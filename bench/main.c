/* Usage: bench PROGRAM FOLDER, from the top of the tree. Whole runs write into FOLDER. */
#include <stdio.h>
#include <stdlib.h>

#include "timing.h"

int main(int count, char **words)
{
    if (count != 3)
        return EXIT_FAILURE;
    puts("group,name,bits,N,seconds,ratio,unit");
    bench_runs(words[1], words[2]);
    bench_own_map(words[1], words[2]);
    bench_commands(words[1], words[2]);
    bench_evaluators();
    bench_doubles();
    bench_fits();
    bench_design();
    return EXIT_SUCCESS;
}
