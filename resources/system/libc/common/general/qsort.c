#include <stdlib.h>

/* Up to this many items are sorted by insertion. */
#define FEW 6

typedef int (*compare_t)(const void *, const void *);

static void exchange(register char *a, register char *b, register size_t size)
{
	int held;

	if ((((int)a | (int)b | size) & 1) == 0)
		for (; size != 0; size -= 2, a += 2, b += 2) {
			held = *(int *)a;
			*(int *)a = *(int *)b;
			*(int *)b = held;
		}
	for (; size != 0; size--) {
		held = *a;
		*a++ = *b;
		*b++ = held;
	}
}

static void insertion_sort(char *first, char *end, size_t size, compare_t compare)
{
	register char *item, *next;

	for (next = first + size; next < end; next += size)
		for (item = next; item > first && compare(item - size, item) > 0; item -= size)
			exchange(item - size, item, size);
}

static char *median(char *a, char *b, char *c, compare_t compare)
{
	if (compare(a, b) < 0)
		return compare(b, c) < 0 ? b : compare(a, c) < 0 ? c : a;
	return compare(b, c) > 0 ? b : compare(a, c) > 0 ? c : a;
}

/* Parts the items around the first, and gives its final place. Equal items go to both sides. */
static char *partition(char *first, char *end, size_t size, compare_t compare)
{
	register char *low = first, *high = end;

	for (;;) {
		do
			low += size;
		while (low < high && compare(low, first) < 0);
		do
			high -= size;
		while (high >= low && compare(high, first) > 0);
		if (low >= high)
			break;
		exchange(low, high, size);
	}
	exchange(first, high, size);
	return high;
}

/* Only the smaller part is sorted by recursion, so the stack stays shallow. */
void qsort(void *items, size_t count, size_t size, compare_t compare)
{
	char *first = items, *end, *pivot;
	size_t before;

	if (size == 0)
		return;
	while (end = first + count * size, count > FEW) {
		exchange(first, median(first, first + count / 2 * size, end - size, compare), size);
		pivot = partition(first, end, size, compare);
		before = (size_t)(pivot - first) / size;
		count -= before + 1;
		if (before < count) {
			qsort(first, before, size, compare);
			first = pivot + size;
		} else {
			qsort(pivot + size, count, size, compare);
			count = before;
		}
	}
	insertion_sort(first, end, size, compare);
}
