/* Where System V programs look for malloc. */
#include <stdlib.h>
