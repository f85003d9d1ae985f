/* What the parts of sort share. */
#include "command.h"

/* keys.c */
int add_ordering(char *word);
int compare_lines(const char *a, const char *b);
int compare_keys(const char *a, const char *b);
