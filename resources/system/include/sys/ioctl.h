/* Where Berkeley programs look for ioctl. */
#include <sgtty.h>
