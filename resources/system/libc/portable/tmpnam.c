#include <sys/v6.h>

static char *put_decimal(char *next, int value)
{
	if (value >= 10)
		next = put_decimal(next, value / 10);
	*next = '0' + value % 10;
	return next + 1;
}

char *tmpnam(char *name)
{
	static int serial;
	char *next = put_decimal(name + 2, __sys(SC_getpid, 0));

	name[0] = 'p';
	name[1] = 'l';
	next[0] = 'a' + serial++ % 26;
	next[1] = '\0';
	return name;
}
