/* Signals. V6 itself sends 1 to 13; programs may use the numbers up to 19. */
#ifndef _SIGNAL_H
#define _SIGNAL_H

#define NSIG 20

#define SIGHUP   1
#define SIGINT   2
#define SIGQUIT  3
#define SIGILL   4
#define SIGTRAP  5
#define SIGIOT   6
#define SIGABRT  6
#define SIGEMT   7
#define SIGFPE   8
#define SIGKILL  9
#define SIGBUS  10
#define SIGSEGV 11
#define SIGSYS  12
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTERM 15

typedef int sig_atomic_t;

#ifdef __STDC__
#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int))-1)
void (*signal(int number, void (*handler)(int)))(int);
int raise(int number);
#else
#define SIG_DFL ((int (*)())0)
#define SIG_IGN ((int (*)())1)
#define SIG_ERR ((int (*)())-1)
int (*signal())();
#endif

#endif
