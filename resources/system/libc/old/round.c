#include "decimal.h"

/* Before ANSI, printf took its digits from ecvt and fcvt, so a half went up. */
int __round = AS_ON_V6;
