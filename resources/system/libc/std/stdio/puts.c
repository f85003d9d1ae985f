#include "stream.h"

int puts(const char *text)
{
	return __puts(text, stdout) == EOF ? EOF : PUT('\n', stdout);
}
