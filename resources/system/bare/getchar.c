#include <pdp11.h>
#include <stdio.h>

/* Each key comes as it is struck, and is echoed. Return gives a newline. */
int getchar(void)
{
	int c;

	while (!(TKS & READY))
		continue;
	c = TKB & 0177;
	return putchar(c == '\r' ? '\n' : c);
}
