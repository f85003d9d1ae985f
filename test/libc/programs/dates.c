/* <time.h>, in the US Eastern zone. */
#include <time.h>
#include "check.h"

static char *show(const char *format, time_t when)
{
	static char text[100];

	strftime(text, sizeof text, format, localtime(&when));
	return text;
}

int main(void)
{
	static struct tm date;
	time_t when = 951782400L;
	char small[4];

	SAME(asctime(gmtime(&when)), "Tue Feb 29 00:00:00 2000\n");
	SAME(ctime(&when), "Mon Feb 28 19:00:00 2000\n");
	SAME(show("%a %A %b %B %d %j", 205344000L), "Sun Sunday Jul July 04 186");
	SAME(show("%H %I %p %M %S %m %y %Y %Z %%", 205344000L), "12 12 PM 00 00 07 76 1976 EDT %");
	SAME(show("%U %W %w %x %X", 205344000L), "27 26 0 07/04/76 12:00:00");
	SAME(show("%c", 2147483647L), "Mon Jan 18 22:14:07 2038");
	SAME(show("%c", 0L), "Wed Dec 31 19:00:00 1969");
	SAME(show("%X %Z", 1772953199L), "01:59:59 EST");
	SAME(show("%X %Z", 1772953200L), "03:00:00 EDT");
	CHECK(strftime(small, sizeof small, "%Y", gmtime(&when)) == 0);

	date.tm_year = 75;
	date.tm_mon = 17;
	date.tm_mday = 34;
	date.tm_min = 720;
	date.tm_isdst = -1;
	CHECK(mktime(&date) == 205344000L);
	CHECK(date.tm_mon == 6 && date.tm_mday == 4 && date.tm_wday == 0 && date.tm_isdst > 0);
	CHECK(time(&when) == when && difftime(when + 90, when) == 90 && clock() >= 0);
	DONE;
}
