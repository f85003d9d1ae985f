#include "stream.h"

int putchar(int c)
{
	return PUT(c, stdout);
}
