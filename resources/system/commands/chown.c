/* chown: gives files to another user. */
#include "command.h"

const char synopsis[] = "chown owner file ...";

int main(int argc, char **argv)
{
	struct stat status;
	int uid;

	if (argc < 3)
		usage();
	uid = id_of(*++argv, "/etc/passwd");
	while (*++argv != NULL)
		if (stat(*argv, &status) < 0 || chown(*argv, uid, status.st_gid) < 0)
			complain(*argv, NULL);
	return failed;
}
