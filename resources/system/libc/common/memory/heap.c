#include <errno.h>
#include "heap.h"
#include "system.h"

#define GROWTH 1024
#define HIGHEST_BREAK 0177700U	/* the kernel takes anything above for zero */

struct block *__unused;

void __release(void *space)
{
	register struct block *block = (struct block *)space - 1;
	register struct block *above = __unused;
	register struct block *below = 0;

	for (; above != 0 && above < block; above = above->next)
		below = above;
	if (above == block || (below != 0 && AFTER(below) > block))
		return;		/* it is free already */
	block->next = above;
	if (AFTER(block) == above) {
		block->size += above->size;
		block->next = above->next;
	}
	if (below == 0)
		__unused = block;
	else if (AFTER(below) != block)
		below->next = block;
	else {
		below->size += block->size;
		below->next = block->next;
	}
}

static int take_from_kernel(unsigned size)
{
	unsigned start = ((unsigned)__break + 1) & ~1;

	if (size > HIGHEST_BREAK - start || __setbrk((char *)(start + size)) < 0)
		return 0;
	((struct block *)start)->size = size;
	__release((struct block *)start + 1);
	return 1;
}

/* Adds at least `size' bytes to the top of the heap, if there is room. */
int __extend(unsigned size)
{
	if (size < sizeof(struct block))
		size = sizeof(struct block);
	if ((size < GROWTH && take_from_kernel(GROWTH)) || take_from_kernel(size))
		return 1;
	errno = ENOMEM;
	return 0;
}

/* Takes the first free block that is large enough. */
void *__alloc(unsigned size)
{
	register struct block **link, *block;
	register unsigned needed = BLOCK_SIZE(size);
	struct block *rest;
	unsigned at_top;

	if (size > LARGEST_REQUEST) {
		errno = ENOMEM;
		return 0;
	}
	for (;;) {
		at_top = 0;
		for (link = &__unused; (block = *link) != 0 && block->size < needed;
		    link = &block->next)
			if (block->next == 0 && (char *)AFTER(block) == __break)
				at_top = block->size;
		if (block != 0)
			break;
		if (!__extend(needed - at_top))
			return 0;
	}
	if (block->size - needed <= sizeof(struct block))
		*link = block->next;
	else {
		*link = rest = (struct block *)((char *)block + needed);
		rest->size = block->size - needed;
		rest->next = block->next;
		block->size = needed;
	}
	return block + 1;
}
