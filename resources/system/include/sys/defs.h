/*
 * What several headers define. Programs do not include this themselves.
 *
 * Every header serves k77, v7 and c89. Without __STDC__ it declares only the
 * functions that do not return int, as the headers of the day did, so that
 * a program's own declarations and definitions do not clash with it.
 */
#ifndef _DEFS_H
#define _DEFS_H

#ifndef NULL
#define NULL 0
#endif

typedef unsigned size_t;

#endif
