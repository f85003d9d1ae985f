#include <stdlib.h>
#include <string.h>
#include "heap.h"
#include "system.h"

/* Joins the next block to this one, if it is free. */
static void absorb_next(struct block *block)
{
	register struct block **link = &__unused;

	while (*link != NULL && *link < block)
		link = &(*link)->next;
	if (*link == AFTER(block)) {
		block->size += (*link)->size;
		*link = (*link)->next;
	}
}

static void trim(struct block *block, unsigned size)
{
	unsigned spare = block->size - size;

	if (spare > sizeof(struct block)) {
		block->size = size;
		AFTER(block)->size = spare;
		__release(AFTER(block) + 1);
	}
}

/* Growing in place comes first: there is seldom room for two copies of a large block. */
void *realloc(void *space, size_t size)
{
	struct block *block;
	unsigned needed = BLOCK_SIZE(size), before;
	void *moved;

	if (space == NULL || size > LARGEST_REQUEST)
		return __alloc(size);
	block = (struct block *)space - 1;
	before = block->size;
	absorb_next(block);
	if (block->size < needed && (char *)AFTER(block) == __break &&
	    __extend(needed - block->size))
		absorb_next(block);
	if (block->size >= needed) {
		trim(block, needed);
		return space;
	}
	trim(block, before);
	if ((moved = __alloc(size)) != NULL) {
		memcpy(moved, space, before - sizeof(struct block));
		__release(space);
	}
	return moved;
}
