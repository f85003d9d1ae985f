int toascii(int c)
{
	return c & 0177;
}
