#include <string.h>

char *strtok(char *text, const char *separators)
{
	static char *rest = "";

	if (text == NULL)
		text = rest;
	text += strspn(text, separators);
	rest = text + strcspn(text, separators);
	if (*rest)
		*rest++ = '\0';
	return *text ? text : NULL;
}
