#include <time.h>

char *ctime(const time_t *when)
{
	return asctime(localtime(when));
}
