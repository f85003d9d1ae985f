extern unsigned __seed;

void srand(unsigned seed)
{
	__seed = seed;
}
