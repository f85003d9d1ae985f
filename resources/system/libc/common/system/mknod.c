#include <unistd.h>
#include <sys/v6.h>

int mknod(const char *name, int mode, int device)
{
	return __sys0(SC_mknod, 0, name, mode, device);
}
