/*
 * The heap, behind both alloc and malloc. Free blocks are listed in order of
 * address. The link is in the header, so freeing a block leaves its contents
 * alone: period programs write `free(p); p = p->next'.
 */
#ifndef PRIVATE_HEAP_H
#define PRIVATE_HEAP_H

struct block {
	unsigned size;		/* in bytes, with this header */
	struct block *next;
};

#define LARGEST_REQUEST 0177000U
#define BLOCK_SIZE(request) (((request) + sizeof(struct block) + 1) & ~1)
#define AFTER(block_) ((struct block *)((char *)(block_) + (block_)->size))

extern struct block *__unused;

void *__alloc(unsigned size);
void __release(void *space);
int __extend(unsigned size);

#endif
