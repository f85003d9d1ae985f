/* Reading directories. */
#ifndef _DIRENT_H
#define _DIRENT_H

#include <sys/types.h>

#define MAXNAMLEN 14

struct dirent {
	ino_t d_ino;
	char d_name[MAXNAMLEN + 1];
};

typedef struct {
	int dd_fd;
	struct dirent dd_entry;
} DIR;

#ifdef __STDC__
DIR *opendir(const char *name);
struct dirent *readdir(DIR *directory);
void rewinddir(DIR *directory);
int closedir(DIR *directory);
#else
DIR *opendir();
struct dirent *readdir();
#endif

#endif
