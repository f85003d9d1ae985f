#include "system.h"

int copen(const char *name, int how)
{
	int fd;

	if (how == 'r')
		return sys_open(name, 0);
	if (how == 'a' && (fd = sys_open(name, 1)) >= 0) {
		sys_seek(fd, 0, 2);
		return fd;
	}
	return how == 'w' || how == 'a' ? sys_creat(name, 0666) : -1;
}
