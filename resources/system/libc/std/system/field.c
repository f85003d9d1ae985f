#include <string.h>
#include "system.h"

char *__field(char **rest, const char *separators)
{
	char *field = *rest;

	*rest += strcspn(field, separators);
	if (**rest)
		*(*rest)++ = '\0';
	return field;
}
