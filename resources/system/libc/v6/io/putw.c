#include "buffer.h"

int putw(int word, struct buf *buffer)
{
	__putb(word, buffer);
	__putb(word >> 8, buffer);
	return word;
}
