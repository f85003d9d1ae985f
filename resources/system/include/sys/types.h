/* The types of the system interface. */
#ifndef _TYPES_H
#define _TYPES_H

#include <sys/defs.h>

#ifndef _TIME_T
#define _TIME_T
typedef long time_t;
#endif

typedef long off_t;
typedef long daddr_t;
typedef char *caddr_t;
typedef unsigned ino_t;
typedef int dev_t;
typedef int pid_t;

#define major(device) ((device) >> 8 & 0377)
#define minor(device) ((device) & 0377)
#define makedev(high, low) ((high) << 8 | (low))

#endif
