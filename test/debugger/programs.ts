/** Programs that several of the debugger's tests share. */

export const squares = String.raw`int total;

square(n)
{
	int product;

	product = n * n;
	return (product);
}

main()
{
	int i;

	total = 0;
	for (i = 1; i <= 5; i++) {
		total =+ square(i);
		printf("%d\n", total);
	}
	return (total);
}
`;

export const factorial = String.raw`fact(n)
{
	int rest;

	if (n < 2)
		return (1);
	rest = fact(n - 1);
	return (n * rest);
}

main()
{
	fact(4);
	return (0);
}
`;

export const forker = String.raw`int who;

child()
{
	who = 2;
	exit(3);
}

main()
{
	int status;

	who = 1;
	if (fork() == 0)
		child();
	wait(&status);
	return (status >> 8);
}
`;

export const oddPointer = String.raw`get(p)
int *p;
{
	return (*p);
}

int good 7;

main()
{
	return (get(01235));
}
`;

export const reader = String.raw`char line[20];

main()
{
	int count;

	count = read(0, line, 20);
	write(1, line, count);
	return (count);
}
`;
