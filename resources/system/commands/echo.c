/* echo: writes its arguments as a line. As in V6, no arguments make no line. */
#include <stdio.h>

int main(int argc, char **argv)
{
	while (*++argv != NULL) {
		fputs(*argv, stdout);
		putchar(argv[1] != NULL ? ' ' : '\n');
	}
	return 0;
}
