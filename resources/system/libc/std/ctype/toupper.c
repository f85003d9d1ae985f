#include <ctype.h>

int toupper(int c)
{
	return c >= 'a' && c <= 'z' ? _toupper(c) : c;
}
