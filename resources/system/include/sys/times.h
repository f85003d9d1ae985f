/* Processor time, in sixtieths of a second. */
#ifndef _TIMES_H
#define _TIMES_H

#include <sys/types.h>

#pragma linkname times .times

struct tms {
	time_t tms_utime;
	time_t tms_stime;
	time_t tms_cutime;	/* of the children that have been waited for */
	time_t tms_cstime;
};

#ifdef __STDC__
int times(struct tms *used);
#endif

#endif
