#include "scan.h"

int __digit(int c)
{
	if (IS_DIGIT(c))
		return c - '0';
	c |= 'a' - 'A';
	return c >= 'a' && c <= 'z' ? c - 'a' + 10 : 36;
}
