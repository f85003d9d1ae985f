#include <sys/v6.h>

int chown(const char *name, int group_and_user)
{
	return __sys0(SC_chown, 0, name, group_and_user);
}
