#include <locale.h>

char *setlocale(int category, const char *locale)
{
	if (category < LC_ALL || category > LC_TIME)
		return NULL;
	return locale == NULL || *locale == '\0' || (*locale == 'C' && !locale[1]) ? "C" : NULL;
}
