#include <sys/timeb.h>
#include "calendar.h"

int ftime(struct timeb *now)
{
	time(&now->time);
	now->millitm = 0;
	now->timezone = __zone(&now->dstflag) / 60;
	return 0;
}
