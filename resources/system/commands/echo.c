/* echo: writes its arguments as a line. */
#include <stdio.h>

int main(int argc, char **argv)
{
	int n;

	for (n = 1; n < argc; n++) {
		if (n > 1)
			putchar(' ');
		fputs(argv[n], stdout);
	}
	putchar('\n');
	return 0;
}
