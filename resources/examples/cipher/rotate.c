/*
 * rotate N
 *
 * Copies its input with each letter moved on N places.  With Run > Open a
 * Shell, try:  echo meet me at the old mill | rotate 7 | crack
 */
#include <stdio.h>
#include "caesar.h"

main(argc, argv)
char **argv;
{
	register int c, by;

	if (argc != 2) {
		fprintf(stderr, "usage: rotate N\n");
		return 2;
	}
	by = atoi(argv[1]);
	while ((c = getchar()) != EOF)
		putchar(shift(c, by));
	return 0;
}
