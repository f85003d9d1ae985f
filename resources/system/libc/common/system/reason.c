#include <errno.h>
#include "system.h"

extern char *sys_errlist[];
extern int sys_nerr;

char *__reason(int number)
{
	if (number >= 0 && number < sys_nerr)
		return sys_errlist[number];
	if (number == EDOM)
		return "Argument out of domain";
	return number == ERANGE ? "Result too large" : "Unknown error";
}
