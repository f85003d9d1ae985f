#include <pwd.h>
#include <unistd.h>

char *getlogin(void)
{
	struct passwd *entry = getpwuid(getuid());

	return entry != NULL ? entry->pw_name : NULL;
}
