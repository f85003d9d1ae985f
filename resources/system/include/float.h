/* DEC's F format (float) and D format (double and long double). */
#ifndef _FLOAT_H
#define _FLOAT_H

#define FLT_RADIX  2
#define FLT_ROUNDS 1

#define FLT_MANT_DIG 24
#define FLT_DIG      6
#define DBL_MANT_DIG 56
#define DBL_DIG      16
#define DBL_EPSILON  2.77555756156289135e-17
#define DBL_MIN      2.93873587705571877e-39
#define DBL_MAX      1.70141183460469229e+38

/* The older dialects have no suffixes, and k77 could not tell these names apart. */
#ifdef __STDC__
#define FLT_EPSILON    1.19209290e-7F
#define FLT_MIN        2.93873588e-39F
#define FLT_MAX        1.70141173e+38F
#define FLT_MIN_EXP    (-127)
#define FLT_MAX_EXP    127
#define FLT_MIN_10_EXP (-38)
#define FLT_MAX_10_EXP 38

#define DBL_MIN_EXP    (-127)
#define DBL_MAX_EXP    127
#define DBL_MIN_10_EXP (-38)
#define DBL_MAX_10_EXP 38

#define LDBL_MANT_DIG   56
#define LDBL_DIG        16
#define LDBL_EPSILON    2.77555756156289135e-17L
#define LDBL_MIN        2.93873587705571877e-39L
#define LDBL_MAX        1.70141183460469229e+38L
#define LDBL_MIN_EXP    (-127)
#define LDBL_MAX_EXP    127
#define LDBL_MIN_10_EXP (-38)
#define LDBL_MAX_10_EXP 38
#endif

#endif
