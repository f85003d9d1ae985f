/* Any mixture of blanks, tabs and minus signs may come first, but no plus. */
int atoi(register const char *text)
{
	register int value = 0, negative = 0;

	for (; *text == ' ' || *text == '\t' || *text == '-'; text++)
		negative |= *text == '-';
	while (*text >= '0' && *text <= '9')
		value = value * 10 + *text++ - '0';
	return negative ? -value : value;
}
