/* The status of a file in the Seventh Edition's form. <sys/v6.h> has the kernel's own. */
#ifndef _STAT_H
#define _STAT_H

#include <sys/types.h>

#pragma linkname stat .stat
#pragma linkname fstat .fstat

struct stat {
	dev_t st_dev;
	ino_t st_ino;
	unsigned st_mode;
	int st_nlink;
	int st_uid;
	int st_gid;
	dev_t st_rdev;		/* the device, for a special file */
	off_t st_size;
	time_t st_atime;
	time_t st_mtime;
	time_t st_ctime;	/* V6 does not keep it: the same as st_mtime */
};

#define S_IFMT  ((unsigned)0170000)
#define S_IFREG ((unsigned)0100000)
#define S_IFBLK 0060000
#define S_IFDIR 0040000
#define S_IFCHR 0020000

#define S_ISUID  04000
#define S_ISGID  02000
#define S_ISVTX  01000
#define S_IREAD  00400
#define S_IWRITE 00200
#define S_IEXEC  00100

#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_ISBLK(mode) (((mode) & S_IFMT) == S_IFBLK)
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISCHR(mode) (((mode) & S_IFMT) == S_IFCHR)

#ifdef __STDC__
int stat(const char *name, struct stat *status);
int fstat(int fd, struct stat *status);
int chmod(const char *name, int mode);
int mknod(const char *name, int mode, int device);
#endif

#endif
