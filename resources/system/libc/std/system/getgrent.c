#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "system.h"

#define MOST_MEMBERS 16

static FILE *file;

void setgrent(void)
{
	if (file != NULL)
		rewind(file);
}

void endgrent(void)
{
	if (file != NULL)
		fclose(file);
	file = NULL;
}

struct group *getgrent(void)
{
	static char line[128], *members[MOST_MEMBERS + 1];
	static struct group entry;
	char *rest = line;
	int n;

	if (file == NULL && (file = fopen("/etc/group", "r")) == NULL)
		return NULL;
	if (fgets(line, sizeof line, file) == NULL)
		return NULL;
	entry.gr_name = __field(&rest, ":\n");
	entry.gr_passwd = __field(&rest, ":\n");
	entry.gr_gid = atoi(__field(&rest, ":\n"));
	for (n = 0; n < MOST_MEMBERS && *(members[n] = __field(&rest, ",\n"));)
		n++;
	members[n] = NULL;
	entry.gr_mem = members;
	return &entry;
}

/* By name, or else by number. */
static struct group *find(const char *name, int gid)
{
	struct group *entry;

	setgrent();
	while ((entry = getgrent()) != NULL)
		if (name != NULL ? strcmp(entry->gr_name, name) == 0 : entry->gr_gid == gid)
			break;
	endgrent();
	return entry;
}

struct group *getgrnam(const char *name)
{
	return find(name, 0);
}

struct group *getgrgid(int gid)
{
	return find(NULL, gid);
}
