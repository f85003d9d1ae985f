/* The portable library. The .out file is what V6's own compiler and -lp print. */
main()
{
	extern cout;
	char line[80], word[20];
	int fd, a, b;
	float x;

	printf("%d %o %x %c %s|%5d|%-5d|%05d|%.2s\n", -5, 8, 255, 'c', "s", 1, 1, 1, "abc");
	printf(-1, line, "%d-%s", 12, "ab");
	puts(line);
	fd = copen("f", 'w');
	printf(fd, "17 17 word 2.5\nrest");
	cclose(fd);
	fd = copen("f", 'r');
	printf("%d ", scanf(fd, "%d %o %s %f", &a, &b, word, &x));
	printf("%d %d %s %f\n", a, b, word, x);
	while ((a = cgetc(fd)) != 'r')
		;
	ungetc('b', fd);
	while (a = cgetc(fd))
		cputc(a, cout);
	printf(" %d %d %d\n", ceof(fd), copen("none", 'r'), wdleng());
	scanf(-1, "a=42", "a=%d", &a);
	printf("%d\n", a);
	a = scanf(-1, "1 23x y", "%*d%[0123]x%c", word, line);
	printf("%d %s %c %d\n", a, word, line[0], scanf(-1, "x", "%d", &a));
	cexit(0);
}
