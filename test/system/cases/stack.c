/* The stack grows under each kind of push, and the instruction that met its end runs just once. */
int pushes[] {
	010601,			/* mov sp,r1 */
	012700, 02000,		/* mov $2000,r0 */
	010046,			/* 1: mov r0,-(sp) */
	077002,			/* sob r0,1b */
	062600,			/* 1: add (sp)+,r0 */
	020601,			/* cmp sp,r1 */
	01375,			/* bne 1b */
	0207
};

deep(n)
{
	return n ? deep(n - 1) + 1 : 0;
}

wide(n)
{
	char room[5000];

	room[0] = room[4999] = n;
	return n ? wide(n - 1) + room[0] + room[4999] : 0;
}

child(f, n)
int (*f)();
{
	int status;

	if (fork() == 0) {
		printf("%d\n", (*f)(n));
		exit(0);
	}
	wait(&status);
	if (status & 0177)
		printf("signal %d\n", status & 0177);
}

main()
{
	child(pushes, 0);
	child(deep, 2500);
	child(wide, 8);
	child(deep, 30000);
	return 0;
}
