/* cc, as and ld. The work is done by the host, which reads and writes files through this program. */
#include <string.h>
#include <unistd.h>
#include "host.h"

static void say(const char *text)
{
	write(2, text, strlen(text));
}

int main(int argc, char **argv)
{
	const char *name = strrchr(argv[0], '/');
	int i, length;

	name = name != NULL ? name + 1 : argv[0];
	if (!open_host()) {
		say(name);
		say(": runs only under Sixth, through the host link, "
			"which this machine does not have\n");
		return 1;
	}
	for (i = 0; i < argc; i++) {
		const char *word = i == 0 ? name : argv[i];

		length = strlen(word) + 1;
		if (packet.count + length > PACKET_DATA) {
			say(name);
			say(": too many arguments\n");
			return 1;
		}
		memcpy(packet.data + packet.count, word, length);
		packet.count += length;
	}
	obey(getpid());
	return packet.arg[1];
}
