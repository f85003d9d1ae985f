#include <stdlib.h>
#include <strings.h>

char *strdup(const char *text)
{
	char *copy = malloc(strlen(text) + 1);

	if (copy != NULL)
		strcpy(copy, text);
	return copy;
}
