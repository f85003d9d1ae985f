/* Each program here is a list of checks. It prints those that fail, and then how many it made. */
#include <stdio.h>

static int checks;

#define CHECK(truth) (checks++, (truth) ? 0 : printf("line %d\n", __LINE__))
#define DONE (printf("%d checks\n", checks), 0)
