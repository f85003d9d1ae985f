/* Object files and executables. */
#ifndef OBJECT_H
#define OBJECT_H

#include <a.out.h>
#include "command.h"

/* Complains, and gives a null pointer, unless the file is an a.out. */
FILE *open_object(const char *name, struct exec *header);

#define PROGRAM_SIZE(header) ((long)(header).a_text + (header).a_data)

#endif
