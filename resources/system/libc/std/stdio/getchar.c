#include "stream.h"

int getchar(void)
{
	return GET(stdin);
}
