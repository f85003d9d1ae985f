/* A directory is a file of these. */
#ifndef _DIR_H
#define _DIR_H

#include <sys/types.h>

#define DIRSIZ 14

struct direct {
	ino_t d_ino;		/* 0 in an empty slot */
	char d_name[DIRSIZ];	/* with no null when it is full */
};

#endif
