#include <pwd.h>
#include <string.h>

struct passwd *getpwnam(const char *name)
{
	struct passwd *entry;

	setpwent();
	while ((entry = getpwent()) != NULL && strcmp(entry->pw_name, name) != 0)
		continue;
	endpwent();
	return entry;
}
