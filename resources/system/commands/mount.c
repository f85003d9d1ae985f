/* mount: makes a pack's files appear under a directory. */
#include "command.h"
#include "mounts.h"

const char synopsis[] = "mount [device directory [-r]]";

/* The table needs a name that holds from anywhere, and pwd knows how to find one. */
static const char *full_name(const char *directory)
{
	static char path[PATH_SIZE];
	FILE *answer;

	if (*directory == '/' || (answer = popen("/bin/pwd", "r")) == NULL)
		return directory;
	fgets(path, sizeof path, answer);
	pclose(answer);
	path[strcspn(path, "\n")] = 0;
	return join_path(path, path, directory);
}

int main(int argc, char **argv)
{
	static struct mounted entry;
	int count = read_mounts(), n;

	if (argc == 1) {
		for (n = 0; n < count; n++)
			printf("%s on %s\n", mounts[n].device, mounts[n].directory);
		return finish();
	}
	if (argc != 3 && (argc != 4 || !same(argv[3], "-r")))
		usage();
	if (!is_directory(argv[2]))
		quit(argv[2], access(argv[2], F_OK) < 0 ? NULL : "Not a directory");
	strncpy(entry.directory, full_name(argv[2]), sizeof entry.directory - 1);
	strncpy(entry.device, base_name(argv[1]), sizeof entry.device - 1);
	if (mount(argv[1], argv[2], argc == 4) < 0)
		quit(argv[1], NULL);
	if (count < MOST_MOUNTS)
		mounts[count++] = entry;
	write_mounts(count);
	return failed;
}
