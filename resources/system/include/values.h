/* The machine's limits, under System V's names. */
#ifndef _VALUES_H
#define _VALUES_H

#define BITSPERBYTE 8
#define BITS(type)  (BITSPERBYTE * (int)sizeof(type))

#define MAXSHORT 32767
#define MAXINT   32767
#define MAXLONG  2147483647L

#define MAXDOUBLE 1.70141183460469229e+38
#define MINDOUBLE 2.93873587705571877e-39
#define MAXFLOAT  1.70141173319264430e+38
#define MINFLOAT  MINDOUBLE

#endif
