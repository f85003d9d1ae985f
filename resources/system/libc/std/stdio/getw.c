#include "stream.h"

int getw(FILE *stream)
{
	int low = GET(stream);
	int high = low == EOF ? EOF : GET(stream);

	return high == EOF ? EOF : high << 8 | low;
}
