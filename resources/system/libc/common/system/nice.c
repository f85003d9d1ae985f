#include <unistd.h>
#include <sys/v6.h>

int nice(int priority)
{
	return __sys0(SC_nice, priority);
}
