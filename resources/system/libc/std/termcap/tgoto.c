#include <termcap.h>

#define LONGEST 32

static char *put_decimal(char *next, int value, int digits)
{
	if (value >= 10 || digits > 1)
		next = put_decimal(next, value / 10, digits - 1);
	*next = '0' + value % 10;
	return next + 1;
}

char *tgoto(const char *motion, int column, int line)
{
	static char result[LONGEST + sizeof "32767"];
	char *next = result;
	int values[2], turn = 0;

	values[0] = line;
	values[1] = column;
	if (motion == 0)
		return "OOPS";
	for (; *motion && next < result + LONGEST; motion++) {
		if (*motion != '%') {
			*next++ = *motion;
			continue;
		}
		switch (*++motion) {
		case 'd':
		case '2':
		case '3':
			next = put_decimal(next, values[turn++ & 1],
			    *motion == 'd' ? 1 : *motion - '0');
			break;
		case '.':
			*next++ = values[turn++ & 1];
			break;
		case '+':
			*next++ = values[turn++ & 1] + *++motion;
			break;
		case 'i':
			values[0]++;
			values[1]++;
			break;
		case 'r':
			turn++;
			break;
		case '%':
			*next++ = '%';
			break;
		default:
			return "OOPS";
		}
	}
	*next = '\0';
	return result;
}
