#include <stdlib.h>
#include "system.h"

int system(const char *command)
{
	struct v6_stat status;
	int pid;

	if (command == NULL)
		return sys_stat("/bin/sh", &status) == 0;
	if (__cleanup)
		__cleanup();
	pid = __spawn(command, -1, -1, -1);
	return pid < 0 ? -1 : __await(pid);
}
