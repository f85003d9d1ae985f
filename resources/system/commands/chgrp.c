/* chgrp: gives files to another group. */
#include "command.h"

const char synopsis[] = "chgrp group file ...";

int main(int argc, char **argv)
{
	struct stat status;
	int gid;

	if (argc < 3)
		usage();
	gid = id_of(*++argv, "/etc/group");
	while (*++argv != NULL)
		if (stat(*argv, &status) < 0 || chown(*argv, status.st_uid, gid) < 0)
			complain(*argv, NULL);
	return failed;
}
