#include "format.h"

#define LONGEST_NUMBER 11	/* a long in octal */

void __emit(register struct sink *sink, int c)
{
	*sink->next++ = c;
	sink->count++;
	if (sink->next == sink->end)
		sink->spill(sink);
}

static void repeat(struct sink *sink, int c, int count)
{
	while (count-- > 0)
		__emit(sink, c);
}

/* This leaves in `width' the blanks that are to follow the field. */
void __begin(register struct sink *sink, register const char *prefix, int length)
{
	register const char *end = prefix;

	while (*end)
		end++;
	sink->width -= length + (end - prefix);
	if (!(sink->flags & (LEFT | ZEROS)))
		repeat(sink, ' ', sink->width);
	while (*prefix)
		__emit(sink, *prefix++);
	if (sink->flags & LEFT)
		return;
	if (sink->flags & ZEROS)
		repeat(sink, '0', sink->width);
	sink->width = 0;
}

const char *__sign(const struct sink *sink, int negative)
{
	return negative ? "-" : sink->flags & PLUS ? "+" : sink->flags & BLANK ? " " : "";
}

static void put_text(struct sink *sink, register const char *text, register int length)
{
	__begin(sink, "", length);
	while (length-- > 0)
		__emit(sink, *text++);
}

static void put_string(struct sink *sink, const char *text)
{
	register int length = 0;

	if (text == NULL)
		text = "(null)";
	while (length != sink->precision && text[length])
		length++;
	put_text(sink, text, length);
}

static void put_integer(register struct sink *sink, unsigned long value, int letter)
{
	char digits[LONGEST_NUMBER];
	register char *start = digits + LONGEST_NUMBER;
	const char *prefix = "";
	const char *figures = letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
	int base = 10, length, zeros;
	register int small;

	if (letter == 'd' || letter == 'i') {
		prefix = __sign(sink, (long)value < 0);
		if ((long)value < 0)
			value = -value;
	} else if (letter == 'o' || letter == 'p')
		base = 8;
	else if (letter != 'u') {
		base = 16;
		if ((sink->flags & ALTERNATE) && value != 0)
			prefix = letter == 'X' ? "0X" : "0x";
	}
	for (; value > 077777; value /= base)
		*--start = figures[(int)(value % base)];
	for (small = (int)value; small != 0; small /= base)
		*--start = figures[small % base];

	length = digits + LONGEST_NUMBER - start;
	if (sink->precision >= 0)
		sink->flags &= ~ZEROS;
	zeros = (sink->precision < 0 ? 1 : sink->precision) - length;
	if (zeros <= 0)
		zeros = base == 8 && (sink->flags & ALTERNATE);
	__begin(sink, prefix, zeros + length);
	repeat(sink, '0', zeros);
	while (length-- > 0)
		__emit(sink, *start++);
}

static const char *read_count(register const char *format, int *count, va_list *arguments)
{
	if (*format == '*') {
		*count = va_arg(*arguments, int);
		return format + 1;
	}
	for (*count = 0; *format >= '0' && *format <= '9'; format++)
		*count = *count * 10 + *format - '0';
	return format;
}

/* Reads the flags, width and precision after a "%". */
static const char *read_options(struct sink *sink, register const char *format, va_list *arguments)
{
	static const char flags[] = "-+ #0";	/* in the order of their bits */
	register int i = 0;

	sink->flags = 0;
	while (flags[i])
		if (*format != flags[i])
			i++;
		else {
			sink->flags |= 1 << i;
			format++;
			i = 0;
		}
	format = read_count(format, &sink->width, arguments);
	if (sink->width < 0) {
		sink->width = -sink->width;
		sink->flags |= LEFT;
	}
	sink->precision = -1;
	return *format == '.' ? read_count(format + 1, &sink->precision, arguments) : format;
}

static void convert(struct sink *sink, int letter, int is_long, va_list *arguments)
{
	char c = letter;

	switch (letter) {
	case 'D': case 'O': case 'U':	/* the Seventh Edition's %ld, %lo and %lu */
		put_integer(sink, va_arg(*arguments, long), letter | 040);
		break;
	case 'd': case 'i':
		put_integer(sink, is_long ? va_arg(*arguments, long) : va_arg(*arguments, int),
		    letter);
		break;
	case 'o': case 'u': case 'x': case 'X': case 'p':
		put_integer(sink,
		    is_long ? va_arg(*arguments, long) : va_arg(*arguments, unsigned), letter);
		break;
	case 'e': case 'E': case 'f': case 'g': case 'G':
		__put_float(sink, &va_arg(*arguments, double), letter);
		break;
	case 's':
		put_string(sink, va_arg(*arguments, char *));
		break;
	case 'n':
		if (is_long)
			*va_arg(*arguments, long *) = sink->count;
		else
			*va_arg(*arguments, int *) = sink->count;
		break;
	case 'c':
		c = va_arg(*arguments, int);
		/* FALLTHROUGH */
	default:
		put_text(sink, &c, 1);
	}
}

int __format(register struct sink *sink, register const char *format, va_list arguments)
{
	int is_long;

	for (sink->count = 0; *format; format++) {
		if (*format != '%') {
			__emit(sink, *format);
			continue;
		}
		format = read_options(sink, format + 1, &arguments);
		is_long = *format == 'l';
		if (is_long || *format == 'h' || *format == 'L')
			format++;
		if (*format == '\0')
			break;
		if (*format == 'r') {
			arguments = va_arg(arguments, va_list);
			format = va_arg(arguments, char *) - 1;
			continue;
		}
		convert(sink, *format, is_long, &arguments);
		repeat(sink, ' ', sink->width);
	}
	return sink->count;
}
