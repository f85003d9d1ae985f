/* What the passes of fsck share. */
#include "pack.h"

/* main.c. Reports a fault, and gives whether to repair it. */
int fault(const char *format, ...);

/* blocks.c */
void check_blocks(void);
int free_list_needs_rebuilding(void);

/* names.c */
extern unsigned files;
void check_names(void);
