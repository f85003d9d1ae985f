#include <a.out.h>
#include "system.h"

static int same_name(const char *a, const char *b)
{
	int i;

	for (i = 0; i < 8; i++)
		if (a[i] != b[i])
			return 0;
	return 1;
}

static void skip(int fd, unsigned bytes)
{
	sys_seek(fd, bytes >> 9, 4);
	sys_seek(fd, bytes & 0777, 1);
}

static int look_up(int fd, struct nlist *wanted)
{
	struct exec header;
	struct nlist symbol, *entry;
	unsigned left;
	int copies;

	if (sys_read(fd, &header, sizeof header) != sizeof header ||
	    header.a_magic < A_MAGIC1 || header.a_magic > A_MAGIC3)
		return -1;
	for (copies = header.a_flag ? 1 : 2; copies > 0; copies--) {
		skip(fd, header.a_text);
		skip(fd, header.a_data);
	}
	for (left = header.a_syms / sizeof symbol; left > 0; left--) {
		if (sys_read(fd, &symbol, sizeof symbol) != sizeof symbol)
			return -1;
		for (entry = wanted; entry->n_name[0]; entry++)
			if (same_name(entry->n_name, symbol.n_name))
				*entry = symbol;
	}
	return 0;
}

int nlist(const char *file, struct nlist *wanted)
{
	struct nlist *entry;
	int fd, result;

	for (entry = wanted; entry->n_name[0]; entry++) {
		entry->n_type = N_UNDF;
		entry->n_value = 0;
	}
	if ((fd = sys_open(file, 0)) < 0)
		return -1;
	result = look_up(fd, wanted);
	sys_close(fd);
	return result;
}
