/* Section III of V6's manual. The .out file is what V6's own compiler and library print. */
double atof(), sqrt(), exp(), log(), pow(), sin(), cos(), atan(), atan2();
double floor(), ceil(), fabs(), fmod(), gamma();
int buffer[259];
int items[] { 5, -1, 3, 0 };
int when[] { 02000, 0 };

order(a, b) int *a, *b; { return *a - *b; }

output()
{
	int list[2];

	printf("%d %l %o %x %c %s|%5d|%-5d|%05d|%.2s|%.1o|%u\n",
	    -1, -1, -1, -1, 'ab', "s", 1, 1, 1, "abc", 8);
	printf("%f %e %.2f %.3e %10.1f %f\n", 1.5, 1.5, -0.126, 12345., 2.26, 0.);
	list[0] = "<%d>\n";
	list[1] = 7;
	printf("%r", list);
}

numbers()
{
	extern ldivr, signgam;
	int point, sign;

	printf("%d %d %d %d\n", atoi(" -12x"), atoi("+1"), abs(-4), hmul(300, 400));
	printf("%s ", locv(-2, 0));
	printf("%d ", ldiv(1, 0, 7));
	printf("%d %d\n", ldivr, lrem(0, -1, 10));
	printf("%d ", rand());
	srand(9);
	printf("%d\n", rand());
	printf("%s ", ecvt(-12.3456, 4, &point, &sign));
	printf("%d %d ", point, sign);
	printf("%s\n", fcvt(12.3456, 1, &point, &sign));
	printf("%f %f %f %f\n", atof("-1.5e2"), sqrt(2.), exp(1.), log(10.));
	printf("%f %f %f %f %f\n", pow(2., 10.), sin(1.), cos(1.), atan(1.), atan2(1., -1.));
	printf("%f %f %f %f\n", floor(-1.5), ceil(-1.5), fabs(-2.), fmod(7., 4.));
	printf("%f %f %f\n", sqrt(-1.), pow(0., 2.), gamma(5.));
}

files()
{
	extern fin;

	fcreat("f", buffer);
	putc('a', buffer);
	putw(01234, buffer);
	putc('z', buffer);
	fflush(buffer);
	printf("%d ", fopen("none", buffer));
	fopen("f", buffer);
	printf("%c ", getc(buffer));
	printf("%o ", getw(buffer));
	printf("%c ", getc(buffer));
	printf("%d\n", getc(buffer));
	fopen("f", &fin);
	putchar(getchar());
	putchar('\n');
}

buffering()
{
	extern fout;

	fout = dup(1);
	flush();
	printf("held\n");
	write(1, "first ", 6);
	flush();
}

main()
{
	int *date, jumps;
	char *block;

	output();
	numbers();
	files();
	qsort(items, 4, 2, order);
	printf("%d %d %d %d\n", items[0], items[1], items[2], items[3]);
	printf("%s", ctime(when));
	date = gmtime(when);
	printf("%d %d %d %d\n", date[2], date[5], date[6], date[7]);
	block = alloc(100);
	free(block);
	printf("%d %c %d ", block != -1, ttyn(9), getpw(0, buffer));
	printf("%.6s\n", buffer);
	jumps = 0;
	setexit();
	if (++jumps < 3)
		reset();
	printf("%d\n", jumps);
	buffering();
	return 0;
}
