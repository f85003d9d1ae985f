/* Caesar's cipher.  Old-style declarations suit both dialects. */

#define LETTERS	26

int	place();	/* place(c): 0 for a or A up to 25, and -1 for any other */
int	shift();	/* shift(c, by): a letter moved on round the alphabet */
