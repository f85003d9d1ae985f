#include <unistd.h>
#include <sys/v6.h>

int wait(int *status)
{
	long result = __sysl(SC_wait, 0, 0);
	int pid = (int)(result >> 16);

	if (pid != -1 && status != NULL)
		*status = (int)result;
	return pid;
}
