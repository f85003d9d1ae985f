int isascii(int c)
{
	return (unsigned)c < 0200;
}
