#include <unistd.h>
#include <sys/v6.h>

int setgid(int gid)
{
	return __sys0(SC_setgid, gid);
}
