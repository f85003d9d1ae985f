#include "command.h"

/* With the indirect blocks of a large file. */
unsigned blocks_of(const struct stat *status)
{
	unsigned data = (status->st_size + BLOCK - 1) / BLOCK;

	return data > 8 ? data + (data + 255) / 256 : data;
}
