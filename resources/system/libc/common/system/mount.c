#include <unistd.h>
#include <sys/v6.h>

int mount(const char *device, const char *directory, int read_only)
{
	return __sys0(SC_mount, 0, device, directory, read_only);
}
