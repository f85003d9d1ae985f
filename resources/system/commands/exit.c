/* exit: ends a script, by moving the shell's input to its end. For use after if. */
#include <unistd.h>

int main(void)
{
	lseek(0, 0L, SEEK_END);
	return 0;
}
