#include <stdlib.h>

void *bsearch(const void *key, const void *items, size_t count, size_t size,
    int (*compare)(const void *, const void *))
{
	size_t low = 0, middle;
	char *item;
	int order;

	while (low < count) {
		middle = low + (count - low) / 2;
		item = (char *)items + middle * size;
		if ((order = compare(key, item)) == 0)
			return item;
		if (order < 0)
			count = middle;
		else
			low = middle + 1;
	}
	return NULL;
}
