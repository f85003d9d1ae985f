#include <unistd.h>

int execlp(const char *file, const char *argument, ...)
{
	return execvp(file, (char *const *)&argument);
}
