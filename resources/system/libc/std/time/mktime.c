#include "calendar.h"

/* A time_t reaches 24,855 days either side of 1970. */
#define FARTHEST_DAY 24853

time_t mktime(struct tm *date)
{
	int year = date->tm_year + date->tm_mon / 12, month = date->tm_mon % 12, saves;
	long days, seconds = date->tm_hour * HOUR + date->tm_min * 60L + date->tm_sec;
	time_t when, summer;

	if (month < 0) {
		month += 12;
		year--;
	}
	days = (year - 70) * 365L + ((year - 69) >> 2) + date->tm_mday - 1 + seconds / DAY;
	while (month-- > 0)
		days += __month_length(month, year);
	if (days < -FARTHEST_DAY || days > FARTHEST_DAY)
		return -1;
	when = days * DAY + seconds % DAY + __zone(&saves);
	summer = when - HOUR;
	if (date->tm_isdst > 0 || (date->tm_isdst < 0 && localtime(&summer)->tm_isdst))
		when = summer;
	*date = *localtime(&when);
	return when;
}
