/* Where Berkeley programs look for the modes of open and lseek. */
#include <fcntl.h>

#define L_SET  0
#define L_INCR 1
#define L_XTND 2
