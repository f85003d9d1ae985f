#include <ctype.h>

int tolower(int c)
{
	return c >= 'A' && c <= 'Z' ? _tolower(c) : c;
}
