/* Whether a name fits a pattern of the shell's, which ends at a slash. */
int matches_wildcard(const char *pattern, const char *name);
