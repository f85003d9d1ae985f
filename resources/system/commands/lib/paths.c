/* File names. A buffer for one has PATH_SIZE bytes. */
#include "command.h"

/* The last part, with any slashes that follow it. */
const char *base_name(const char *path)
{
	const char *base = path;

	for (; *path; path++)
		if (path[0] == '/' && path[1] != '/' && path[1] != 0)
			base = path + 1;
	return base;
}

char *join_path(char *path, const char *directory, const char *name)
{
	unsigned length = strlen(directory);

	if (length + strlen(name) + 2 > PATH_SIZE)
		quit(directory, "name too long");
	memmove(path, directory, length);
	if (length > 0 && path[length - 1] != '/')
		path[length++] = '/';
	strcpy(path + length, name);
	return path;
}

char *parent_of(char *parent, const char *path)
{
	join_path(parent, path, ".");
	strcpy(parent + (base_name(path) - path), ".");
	return parent;
}

int is_directory(const char *path)
{
	struct stat status;

	return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* Where a file goes that is copied, moved or linked to `to', which may be a directory. */
const char *destination(const char *from, const char *to)
{
	static char path[PATH_SIZE];

	return is_directory(to) ? join_path(path, to, base_name(from)) : to;
}
