#include <unistd.h>
#include <sys/v6.h>

int setuid(int uid)
{
	return __sys0(SC_setuid, uid);
}
