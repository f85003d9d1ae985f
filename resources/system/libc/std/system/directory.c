#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include "system.h"

DIR *opendir(const char *name)
{
	struct v6_stat status;
	DIR *directory;

	if (sys_stat(name, &status) < 0)
		return NULL;
	if ((status.v_flags & V_TYPE) != S_IFDIR) {
		errno = ENOTDIR;
		return NULL;
	}
	if ((directory = calloc(1, sizeof *directory)) == NULL)
		return NULL;
	if ((directory->dd_fd = sys_open(name, 0)) >= 0)
		return directory;
	free(directory);
	return NULL;
}

/* The entry is read over all but the last byte of its name, which stays null. */
struct dirent *readdir(DIR *directory)
{
	while (sys_read(directory->dd_fd, &directory->dd_entry, sizeof(ino_t) + MAXNAMLEN) > 0)
		if (directory->dd_entry.d_ino != 0)
			return &directory->dd_entry;
	return NULL;
}

void rewinddir(DIR *directory)
{
	sys_seek(directory->dd_fd, 0, 0);
}

int closedir(DIR *directory)
{
	int fd = directory->dd_fd;

	free(directory);
	return sys_close(fd);
}
