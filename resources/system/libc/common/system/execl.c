#include <unistd.h>
#include <sys/v6.h>

int execl(const char *file, const char *argument, ...)
{
	return __sys(SC_exec, 0, file, &argument);
}
