/* The stated limits of the library and the program. */
#ifndef HARDY_BASE_LIMITS_H
#define HARDY_BASE_LIMITS_H

enum {
    MAX_EXPRESSION_CHARACTERS = 10000,
    MAX_EXPRESSION_DEPTH = 200,
    MAX_N = 5000,
    MAX_POINTS = 2 * MAX_N + 1,
    MAX_PIECES = 100,
    MAX_DIGITS = 10000,
    MAX_GRID_POINTS = 1000000,
    MAX_CONFIG_BYTES = 1000000
};

#endif
