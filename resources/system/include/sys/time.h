/* Where Berkeley programs look for <time.h>. */
#include <time.h>
