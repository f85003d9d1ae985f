#
/* make.js runs this once, so that the compiler's commonest paths are ready for `sixth run`. */
#define SIZE 8

struct pair {
	char *name;
	int count;
} pairs[SIZE];

int squares[] { 0, 1, 4, 9 };

length(text)
char *text;
{
	register char *p;

	for (p = text; *p != '\0'; p++)
		;
	return (p - text);
}

main(argc, argv)
char **argv;
{
	int i, sum;

	sum = 0;
	i = SIZE;
	while (--i >= 0) {
		pairs[i].name = argv[0];
		pairs[i].count = length(pairs[i].name) * squares[i & 3] / argc;
		if (i % 2 == 0 && pairs[i].count > 0)
			sum =+ pairs[i].count;
		else
			switch (i) {
			case 1:
				putchar(sum ? '+' : '-');
			}
	}
	printf("%d\n", sum);
	return (0);
}
