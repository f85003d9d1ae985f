/* The high word and the low word, as two arguments, are a long. */
char *locv(long value)
{
	static char text[sizeof "-2147483648"];
	char *start = text + sizeof text - 1;
	unsigned long rest = value < 0 ? -value : value;

	do
		*--start = '0' + (int)(rest % 10);
	while ((rest /= 10) != 0);
	if (value < 0)
		*--start = '-';
	return start;
}
