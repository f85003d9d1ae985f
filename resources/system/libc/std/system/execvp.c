#include <errno.h>
#include <string.h>
#include <sys/dir.h>
#include <unistd.h>
#include "system.h"

#define MOST_ARGUMENTS 256	/* exec takes 512 bytes of them */

static const char *const folders[] = { "", "/bin/", "/usr/bin/" };

/* A file that may be executed but is no a.out is a script for the shell. */
static void try_file(const char *path, char *const arguments[])
{
	const char *for_shell[MOST_ARGUMENTS + 2];
	int i;

	__sys(SC_exec, 0, path, arguments);
	if (errno != ENOEXEC)
		return;
	for_shell[0] = "sh";
	for_shell[1] = path;
	for (i = 1; i < MOST_ARGUMENTS && arguments[i] != NULL; i++)
		for_shell[i + 1] = arguments[i];
	for_shell[i + 1] = NULL;
	__sys(SC_exec, 0, "/bin/sh", for_shell);
}

int execvp(const char *file, char *const arguments[])
{
	char path[sizeof "/usr/bin/" + DIRSIZ];
	int error = ENOENT;
	size_t i;

	if (strchr(file, '/') != NULL) {
		try_file(file, arguments);
		return -1;
	}
	for (i = 0; i < sizeof folders / sizeof folders[0]; i++) {
		strcpy(path, folders[i]);
		strncat(path, file, DIRSIZ);
		try_file(path, arguments);
		if (errno != ENOENT)
			error = errno;
	}
	errno = error;
	return -1;
}
