/* V6 has no call that removes a directory: its three links are taken away one by one. */
#include "command.h"

static int entries;

static void count(char *path, const struct stat *status)
{
	entries++;
}

void remove_directory(const char *name)
{
	char path[PATH_SIZE];
	struct stat status, here, parent;

	entries = 0;
	if (stat(name, &status) < 0 || stat(parent_of(path, name), &parent) < 0) {
		complain(name, NULL);
		return;
	}
	if (S_ISDIR(status.st_mode))
		visit_entries(join_path(path, "", name), count);
	if (!S_ISDIR(status.st_mode))
		complain(name, "Not a directory");
	else if (entries > 0)
		complain(name, "directory not empty");
	else if (status.st_dev != parent.st_dev || same_file(&status, &parent) ||
	    (stat(".", &here) == 0 && same_file(&status, &here)))
		complain(name, "directory in use");
	else if (may_change_parent(name)) {
		unlink(join_path(path, name, ".."));
		unlink(join_path(path, name, "."));
		if (unlink(name) < 0)
			complain(name, NULL);
	}
}
