/* Copies a user's line of /etc/passwd. Returns 0 if there is one, and 1 if not. */
#include "system.h"

static int user_of(const char *line)
{
	int colons = 0, uid = 0;

	while (*line && colons < 2)
		colons += *line++ == ':';
	if (colons < 2)
		return -1;
	for (; *line >= '0' && *line <= '9'; line++)
		uid = uid * 10 + *line - '0';
	return uid;
}

int getpw(int uid, char *line)
{
	char chunk[64], *next, *end = line;
	int fd = sys_open("/etc/passwd", 0);
	int count, found = 0;

	if (fd < 0)
		return 1;
	while (!found && (count = sys_read(fd, chunk, sizeof chunk)) > 0)
		for (next = chunk; !found && next < chunk + count; next++) {
			if (*next != '\n') {
				*end++ = *next;
				continue;
			}
			*end = '\0';
			end = line;
			found = user_of(line) == (uid & 0377);
		}
	sys_close(fd);
	return !found;
}
