#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FILE *file;

void setpwent(void)
{
	if (file != NULL)
		rewind(file);
}

void endpwent(void)
{
	if (file != NULL)
		fclose(file);
	file = NULL;
}

static char *take_field(char **rest)
{
	char *field = *rest;

	*rest += strcspn(field, ":\n");
	if (**rest)
		*(*rest)++ = '\0';
	return field;
}

struct passwd *getpwent(void)
{
	static char line[128];
	static struct passwd entry;
	char *rest = line;

	if (file == NULL && (file = fopen("/etc/passwd", "r")) == NULL)
		return NULL;
	if (fgets(line, sizeof line, file) == NULL)
		return NULL;
	entry.pw_name = take_field(&rest);
	entry.pw_passwd = take_field(&rest);
	entry.pw_uid = atoi(take_field(&rest));
	entry.pw_gid = atoi(take_field(&rest));
	entry.pw_gecos = take_field(&rest);
	entry.pw_dir = take_field(&rest);
	entry.pw_shell = take_field(&rest);
	return &entry;
}
