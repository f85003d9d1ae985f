#include <stdlib.h>

extern unsigned long __state;

void srand(unsigned seed)
{
	__state = seed;
}
