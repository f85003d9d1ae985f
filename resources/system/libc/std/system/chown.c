#include <unistd.h>
#include <sys/v6.h>

int chown(const char *name, int uid, int gid)
{
	return __sys0(SC_chown, 0, name, gid << 8 | (uid & 0377));
}
