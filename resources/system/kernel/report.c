/* The kernel's own messages. They need no interrupts, so they can be printed from anywhere. */
#include "device.h"

static void put(int c)
{
	if (c == '\n')
		print('\r');
	print(c);
	drain_printer();
}

static void put_number(unsigned n, unsigned base)
{
	if (n >= base)
		put_number(n / base, base);
	put('0' + n % base);
}

void report(const char *format, ...)
{
	const unsigned *argument = (const unsigned *)&format + 1;
	const char *s;

	for (s = format; *s != '\0'; s++) {
		if (*s != '%')
			put(*s);
		else if (*++s == 's')
			report((const char *)*argument++);
		else
			put_number(*argument++, *s == 'o' ? 8 : 10);
	}
}

/* Nothing is synced: what the kernel holds may be what is wrong. */
void panic(const char *why)
{
	report("panic: %s\n", why);
	halt();
}
