#include "stream.h"

int putw(int word, FILE *stream)
{
	return __put(stream, (char *)&word, sizeof word) == sizeof word ? word : EOF;
}
