#include <stdio.h>
#include "system.h"

static char *put_octal(char *next, unsigned value)
{
	int shift;

	for (shift = 12; shift >= 0; shift -= 3)
		*next++ = '0' + (value >> shift & 7);
	return next;
}

char *tmpnam(char *name)
{
	static char own[L_tmpnam];
	static unsigned serial;
	struct v6_stat status;
	const char *folder = "/tmp/t";
	char *next;

	if (name == NULL)
		name = own;
	for (next = name; *folder;)
		*next++ = *folder++;
	next = put_octal(next, __sys(SC_getpid, 0));
	do
		*put_octal(next, serial++) = '\0';
	while (sys_stat(name, &status) == 0);
	return name;
}
