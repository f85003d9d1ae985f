#include <unistd.h>
#include <sys/v6.h>

int umount(const char *device)
{
	return __sys0(SC_umount, 0, device);
}
