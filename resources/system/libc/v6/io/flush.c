#include "buffer.h"

struct buf fout;

void flush(void)
{
	__drain(&fout);
}
