/* The system's limits. */
#ifndef _PARAM_H
#define _PARAM_H

#include <sys/types.h>

#define HZ     60		/* ticks in a second */
#define NOFILE 15		/* descriptors in a process */
#define NCARGS 512		/* bytes of arguments to exec */
#define BSIZE  512		/* bytes in a block */
#define DIRSIZ 14

#endif
