#include <errno.h>
#include "system.h"

static void say(const char *text)
{
	const char *end = text;

	while (*end)
		end++;
	sys_write(2, text, end - text);
}

void perror(const char *prefix)
{
	const char *reason = __reason(errno);

	if (prefix != 0 && *prefix) {
		say(prefix);
		say(": ");
	}
	say(reason);
	say("\n");
}
