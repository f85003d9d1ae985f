/* Where System V programs look for memcpy. */
#include <string.h>
