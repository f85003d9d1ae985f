#include "object.h"

FILE *open_object(const char *name, struct exec *header)
{
	FILE *file = open_input(name);

	if (file == NULL)
		return NULL;
	if (fread(header, sizeof *header, 1, file) == 1 &&
	    header->a_magic >= A_MAGIC1 && header->a_magic <= A_MAGIC3)
		return file;
	complain(name, "not an object file");
	close_input(file);
	return NULL;
}
