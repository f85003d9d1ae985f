#include "unit.h"

int getchar(void)
{
	return cgetc(cin);
}
