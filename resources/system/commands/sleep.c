/* sleep: waits. */
#include "command.h"

#define HOUR 3600

const char synopsis[] = "sleep seconds";

int main(int argc, char **argv)
{
	long left;

	if (argc != 2)
		usage();
	for (left = number(argv[1], 10, 16777215L); left > HOUR; left -= HOUR)
		sleep(HOUR);
	sleep((unsigned)left);
	return 0;
}
