#include "command.h"

/*
 * Only the superuser can link or unlink a directory, so the commands that do it run as root.
 * This says whether the real user may change the directory that holds a name, or complains.
 */
int may_change_parent(const char *name)
{
	char parent[PATH_SIZE];

	if (access(parent_of(parent, name), W_OK | X_OK) == 0)
		return 1;
	complain(name, NULL);
	return 0;
}
