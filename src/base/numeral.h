/* Numbers written the same way in every locale. */
#ifndef HARDY_BASE_NUMERAL_H
#define HARDY_BASE_NUMERAL_H

typedef struct {
    char text[40];
} numeral;

numeral numeral_of(double x, int digits);
/* The shortest that reads back as x. */
numeral numeral_exact(double x);
/* 10^log10_value to two digits, however small. */
numeral numeral_power(double log10_value);
/* The plainest decimal or fraction within `radius` of x. */
numeral numeral_near(double x, double radius);

#endif
