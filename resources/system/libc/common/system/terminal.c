#include <sys/dir.h>
#include "system.h"

#define PREFIX 5		/* the length of "/dev/" */

/* Searches /dev for the terminal that is open as `fd'. */
char *__ttyname(int fd)
{
	static char path[PREFIX + DIRSIZ + 1] = "/dev/";
	struct v6_stat wanted, found;
	struct direct entry;
	int directory, i;
	char *result = NULL;

	if (!__isatty(fd) || sys_fstat(fd, &wanted) < 0 || (directory = sys_open("/dev", 0)) < 0)
		return NULL;
	while (result == NULL && sys_read(directory, &entry, sizeof entry) == sizeof entry) {
		if (entry.d_ino != wanted.v_ino)
			continue;
		for (i = 0; i < DIRSIZ; i++)
			path[PREFIX + i] = entry.d_name[i];
		if (sys_stat(path, &found) == 0 && found.v_dev == wanted.v_dev)
			result = path;
	}
	sys_close(directory);
	return result;
}
