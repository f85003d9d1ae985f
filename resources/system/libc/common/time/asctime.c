#include <time.h>

static void put_name(char *to, const char *names, int index)
{
	names += 3 * index;
	to[0] = names[0];
	to[1] = names[1];
	to[2] = names[2];
}

static void put_pair(char *to, int value)
{
	to[0] = '0' + value / 10;
	to[1] = '0' + value % 10;
}

char *asctime(const struct tm *date)
{
	static char text[] = "Day Mon dd hh:mm:ss yyyy\n";

	put_name(text, "SunMonTueWedThuFriSat", date->tm_wday);
	put_name(text + 4, "JanFebMarAprMayJunJulAugSepOctNovDec", date->tm_mon);
	put_pair(text + 8, date->tm_mday);
	if (text[8] == '0')
		text[8] = ' ';
	put_pair(text + 11, date->tm_hour);
	put_pair(text + 14, date->tm_min);
	put_pair(text + 17, date->tm_sec);
	put_pair(text + 20, (1900 + date->tm_year) / 100);
	put_pair(text + 22, (1900 + date->tm_year) % 100);
	return text;
}
