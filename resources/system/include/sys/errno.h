/* Where Berkeley programs look for <errno.h>. */
#include <errno.h>
