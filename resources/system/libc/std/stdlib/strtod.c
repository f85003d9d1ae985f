#include <stdlib.h>
#include "decimal.h"

double strtod(const char *text, char **end)
{
	return __strtod(text, end);
}
