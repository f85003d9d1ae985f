#include <unistd.h>
#include <sys/v6.h>

int execv(const char *file, char *const arguments[])
{
	return __sys(SC_exec, 0, file, arguments);
}
