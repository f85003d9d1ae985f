/* The date, sleep, times, profil and time slicing. */
int before[2], after[2];
int counts[64];
struct { int user, system, cuser[2], csystem[2]; } spent;

spin(ticks)
{
	int i;

	do {
		for (i = 0; i < 2000; i++)
			;
		times(&spent);
	} while (spent.user < ticks);
}

main()
{
	int pid, status, i, sum;

	before[0] = 01234;
	before[1] = 0177776;
	stime(before);
	sleep(4);
	time(after);
	printf("high word %o, slept %d\n", after[0], after[1] >= 1 && after[1] <= 3);

	profil(counts, sizeof counts, 0, 0100);
	spin(4);
	profil(0, 0, 0, 0);
	sum = 0;
	for (i = 0; i < 64; i++)
		sum =+ counts[i];
	printf("profiled %d\n", sum >= 3 && sum <= 6);

	if ((pid = fork()) == 0)
		for (;;)
			;
	if (fork() == 0) {
		spin(3);
		exit(7);
	}
	wait(&status);
	printf("beside an endless loop: %d\n", status >> 8);
	kill(pid, 9);
	wait(&status);
	times(&spent);
	printf("children's time %d\n", spent.cuser[0] == 0 && spent.cuser[1] >= 3);
	return 0;
}
