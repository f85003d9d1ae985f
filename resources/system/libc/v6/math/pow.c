#pragma linkname standard_pow .pow
double standard_pow(double x, double y);

/* On V6, zero to any power is zero. */
double pow(double x, double y)
{
	return x == 0 ? 0 : standard_pow(x, y);
}
