#include <limits.h>

int wdleng(void)
{
	return sizeof(int) * CHAR_BIT;
}
