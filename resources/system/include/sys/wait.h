/* The status that wait reports. */
#ifndef _WAIT_H
#define _WAIT_H

#define WTERMSIG(status)    ((status) & 0177)
#define WCOREDUMP(status)   ((status) & 0200)
#define WEXITSTATUS(status) ((status) >> 8 & 0377)
#define WIFEXITED(status)   (WTERMSIG(status) == 0)
#define WIFSTOPPED(status)  (WTERMSIG(status) == 0177)
#define WIFSIGNALED(status) (!WIFEXITED(status) && !WIFSTOPPED(status))

#ifdef __STDC__
int wait(int *status);
#endif

#endif
