#include <ctype.h>

int isalpha(int c)
{
	return (unsigned)((c | 040) - 'a') < 26;
}
