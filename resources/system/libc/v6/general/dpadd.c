void dpadd(long *sum, int addend)
{
	*sum += addend;
}
