#include <unistd.h>
#include <sys/v6.h>

void profil(void *counts, size_t size, unsigned offset, unsigned scale)
{
	__sys(SC_profil, 0, counts, size, offset, scale);
}
