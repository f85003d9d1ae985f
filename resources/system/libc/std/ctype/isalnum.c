#include <ctype.h>

int isalnum(int c)
{
	return (unsigned)((c | 040) - 'a') < 26 || (unsigned)(c - '0') < 10;
}
