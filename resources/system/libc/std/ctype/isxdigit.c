#include <ctype.h>

int isxdigit(int c)
{
	return (unsigned)((c | 040) - 'a') < 6 || (unsigned)(c - '0') < 10;
}
