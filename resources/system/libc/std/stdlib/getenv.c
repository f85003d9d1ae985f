#include <stdlib.h>

/* V6 passes no environment. These are what period programs will not start without. */
static char *settings[] = {
	"HOME=/", "PATH=:/bin:/usr/bin", "SHELL=/bin/sh", "TERM=vt100", "USER=root", NULL
};

char **environ = settings;

char *getenv(const char *name)
{
	char **setting, *next;
	const char *wanted;

	for (setting = environ; *setting != NULL; setting++) {
		for (next = *setting, wanted = name; *wanted && *wanted == *next; wanted++)
			next++;
		if (*wanted == '\0' && *next == '=')
			return next + 1;
	}
	return NULL;
}
