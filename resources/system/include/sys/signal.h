/* Where System V programs look for <signal.h>. */
#include <signal.h>
