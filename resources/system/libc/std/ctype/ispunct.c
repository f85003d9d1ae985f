#include <ctype.h>

int ispunct(int c)
{
	return c > ' ' && c <= '~' && (unsigned)((c | 040) - 'a') >= 26 &&
	    (unsigned)(c - '0') >= 10;
}
