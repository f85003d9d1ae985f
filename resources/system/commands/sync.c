/* sync: writes to the packs what the kernel has been holding back. */
#include <unistd.h>

int main(void)
{
	sync();
	return 0;
}
