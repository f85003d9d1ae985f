/* The modes of open. V6 has no others: creat makes a file, and lseek finds its end. */
#ifndef _FCNTL_H
#define _FCNTL_H

#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR   2

#ifdef __STDC__
int open(const char *name, int mode);
int creat(const char *name, int mode);
#endif

#endif
