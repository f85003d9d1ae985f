/* Where Berkeley programs look for nlist. */
#include <a.out.h>
