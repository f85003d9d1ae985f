#include <unistd.h>
#include <sys/v6.h>

int pipe(int fds[2])
{
	long ends = __sysl(SC_pipe, 0, 0);

	if (ends < 0)
		return -1;
	fds[0] = (int)(ends >> 16);
	fds[1] = (int)ends;
	return 0;
}
