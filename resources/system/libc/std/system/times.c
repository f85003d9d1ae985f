#include <sys/times.h>
#include <sys/v6.h>

int times(struct tms *used)
{
	struct v6_times record;

	__sys(SC_times, 0, &record);
	used->tms_utime = record.v_utime;
	used->tms_stime = record.v_stime;
	used->tms_cutime = record.v_cutime;
	used->tms_cstime = record.v_cstime;
	return 0;
}
