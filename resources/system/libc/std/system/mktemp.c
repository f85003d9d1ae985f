#include <unistd.h>
#include "system.h"

/* The trailing Xs become a letter and the process number. */
char *mktemp(char *pattern)
{
	struct v6_stat status;
	int pid = __sys(SC_getpid, 0);
	char *at = pattern;

	while (*at)
		at++;
	for (; at > pattern && at[-1] == 'X'; pid /= 10)
		*--at = '0' + pid % 10;
	if (*at == '\0')
		return pattern;
	for (*at = 'a'; *at <= 'z'; ++*at)
		if (sys_stat(pattern, &status) < 0)
			return pattern;
	*pattern = '\0';
	return pattern;
}
