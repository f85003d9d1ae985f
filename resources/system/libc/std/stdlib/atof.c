#include <stdlib.h>
#include "decimal.h"

double atof(const char *text)
{
	return __strtod(text, NULL);
}
