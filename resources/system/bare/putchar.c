#include <pdp11.h>
#include <stdio.h>

int putchar(int c)
{
	if (c == '\n')
		putchar('\r');
	while (!(TPS & READY))
		continue;
	TPB = c & 0377;
	return c;
}
