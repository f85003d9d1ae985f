#include <stdlib.h>
#include <string.h>

/* V6 passes no environment. These are what period programs will not start without. */
static char *const settings[][2] = {
	{ "HOME", "/" },
	{ "PATH", ":/bin:/usr/bin" },
	{ "SHELL", "/bin/sh" },
	{ "TERM", "vt100" }
};

char *getenv(const char *name)
{
	size_t i;

	for (i = 0; i < sizeof settings / sizeof settings[0]; i++)
		if (strcmp(name, settings[i][0]) == 0)
			return settings[i][1];
	return NULL;
}
