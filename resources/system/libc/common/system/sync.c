#include <unistd.h>
#include <sys/v6.h>

void sync(void)
{
	__sys(SC_sync, 0);
}
