/* The floating conversions of scanf: gathers a number's characters, then converts them. */
#include <float.h>
#include "decimal.h"
#include "scan.h"

#define LONGEST 200

struct text {
	char *next;
	char byte[LONGEST + 1];
};

static void keep(struct text *text, struct source *source)
{
	if (text->next < text->byte + LONGEST)
		*text->next++ = source->c;
	__advance(source);
}

static void keep_sign(struct text *text, struct source *source)
{
	if (source->c == '+' || source->c == '-')
		keep(text, source);
}

static int keep_digits(struct text *text, struct source *source)
{
	int found = IS_DIGIT(source->c);

	while (IS_DIGIT(source->c))
		keep(text, source);
	return found;
}

int __scan_float(struct source *source, void *result, int is_double)
{
	struct text text;
	double value;
	int found;

	text.next = text.byte;
	keep_sign(&text, source);
	found = keep_digits(&text, source);
	if (source->c == '.') {
		keep(&text, source);
		found |= keep_digits(&text, source);
	}
	if (found && (source->c == 'e' || source->c == 'E')) {
		keep(&text, source);
		keep_sign(&text, source);
		keep_digits(&text, source);
	}
	*text.next = '\0';
	if (!found || result == 0)
		return found;
	value = __strtod(text.byte, 0);
	if (is_double)
		*(double *)result = value;
	else
		*(float *)result = value > FLT_MAX ? FLT_MAX : value < -FLT_MAX ? -FLT_MAX : value;
	return 1;
}
