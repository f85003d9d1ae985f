#include <stdlib.h>

extern unsigned long __state;

/* Neighbouring seeds, such as times and process numbers, must not start alike. */
void srand(unsigned seed)
{
	__state = (seed - 1UL) * 2654435761UL;
}
