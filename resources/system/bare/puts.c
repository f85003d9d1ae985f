#include <stdio.h>

int puts(const char *text)
{
	while (*text)
		putchar(*text++);
	return putchar('\n');
}
