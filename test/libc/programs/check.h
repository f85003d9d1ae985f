/* A program prints each check that fails, and at its end "ok". */
#include <stdio.h>
#include <string.h>

#define CHECK(test)	((test) || printf("line %d\n", __LINE__))
#define SAME(a, b)	(strcmp(a, b) == 0 || printf("line %d: %s\n", __LINE__, a))
#define DONE		return puts("ok") < 0
