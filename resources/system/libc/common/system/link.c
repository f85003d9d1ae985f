#include <unistd.h>
#include <sys/v6.h>

int link(const char *name, const char *alias)
{
	return __sys0(SC_link, 0, name, alias);
}
