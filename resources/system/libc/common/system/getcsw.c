#include <unistd.h>
#include <sys/v6.h>

int getcsw(void)
{
	return __sys(SC_csw, 0);
}
