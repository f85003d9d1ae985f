/* Decimal halves that a double holds inexactly, and the way that each is rounded. */
main()
{
	int i;
	double d;

	for (i = 5; i < 200; i =+ 10) {
		d = i;
		printf("%.2f %.3f %.2e %.17f\n", d / 1000., -d / 10000., d / 1e6, d / 700.);
	}
}
