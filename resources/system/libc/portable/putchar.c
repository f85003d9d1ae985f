#include "unit.h"

int putchar(int c)
{
	return cputc(c, cout);
}
