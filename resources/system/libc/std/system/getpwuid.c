#include <pwd.h>
#include <stddef.h>

struct passwd *getpwuid(int uid)
{
	struct passwd *entry;

	setpwent();
	while ((entry = getpwent()) != NULL && entry->pw_uid != uid)
		continue;
	endpwent();
	return entry;
}
