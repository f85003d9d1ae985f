/* When putchar's buffer is written, as the size of its file shows. */
int fout;
int sizes[6];

size()
{
	int status[18];

	stat("log", status);
	return (status[5]);
}

main()
{
	int i;

	printf("sizes");
	fout = creat("log", 0644);
	printf("abc");
	sizes[0] = size();
	for (i = 0; i < 509; i++)
		putchar('x');
	sizes[1] = size();
	putchar('y');
	sizes[2] = size();
	putchar('z');
	sizes[3] = size();
	flush();
	sizes[4] = size();
	putchar('!');
	sizes[5] = size();
	flush();
	fout = 1;
	for (i = 0; i < 6; i++)
		printf(" %d", sizes[i]);
	putchar('\n');
	flush();
}
