/*
 * A printf for a machine with a few K: %d %u %o %x %X %c %s, with l for a long,
 * the flags - and 0, a width, and a precision for strings. A lone %l is
 * unsigned, as in V6.
 */
#include <stdarg.h>
#include <stdio.h>

struct field {
	int left, fill, width;
};

static int written;

static void put(int c, int times)
{
	for (; times > 0; times--, written++)
		putchar(c);
}

static void put_field(const char *text, int length, struct field *field)
{
	int room = field->width - length;

	if (field->fill == '0' && *text == '-') {
		put(*text++, 1);
		length--;
	}
	if (!field->left)
		put(field->fill, room);
	while (length-- > 0)
		put(*text++, 1);
	if (field->left)
		put(' ', room);
}

static void put_number(unsigned long value, int letter, struct field *field)
{
	char digits[12], *first = digits + sizeof digits;
	unsigned base = letter == 'o' ? 8 : letter == 'd' || letter == 'u' ? 10 : 16;
	int digit, negative = letter == 'd' && (long)value < 0;

	if (negative)
		value = -value;
	do {
		digit = value % base;
		*--first = digit + (digit < 10 ? '0' : letter == 'X' ? 'A' - 10 : 'a' - 10);
	} while ((value /= base) != 0);
	if (negative)
		*--first = '-';
	put_field(first, digits + sizeof digits - first, field);
}

static int is_number(int letter)
{
	return letter == 'd' || letter == 'u' || letter == 'o' || (letter | 040) == 'x';
}

static const char *count(const char *format, int *value)
{
	for (*value = 0; *format >= '0' && *format <= '9'; format++)
		*value = *value * 10 + *format - '0';
	return format;
}

int printf(const char *format, ...)
{
	va_list arguments;
	struct field field;
	const char *text;
	int letter, length, most;
	char c;

	va_start(arguments, format);
	for (written = 0; *format;) {
		if (*format++ != '%') {
			put(format[-1], 1);
			continue;
		}
		format += field.left = *format == '-';
		field.fill = *format == '0' ? '0' : ' ';
		format = count(format, &field.width);
		most = 32767;
		if (*format == '.')
			format = count(format + 1, &most);
		if ((letter = *format++) == 0)
			break;
		if (letter == 'l' && is_number(*format))
			put_number(va_arg(arguments, long), *format++, &field);
		else if (letter == 'd')
			put_number(va_arg(arguments, int), letter, &field);
		else if (letter == 'l' || is_number(letter))
			put_number(va_arg(arguments, unsigned), letter == 'l' ? 'u' : letter, &field);
		else if (letter == 's') {
			text = va_arg(arguments, char *);
			for (length = 0; length < most && text[length]; length++)
				continue;
			put_field(text, length, &field);
		} else {
			c = letter == 'c' ? va_arg(arguments, int) : letter;
			put_field(&c, 1, &field);
		}
	}
	va_end(arguments);
	return written;
}
