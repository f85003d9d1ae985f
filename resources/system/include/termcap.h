/* The terminal's capabilities. */
#ifndef _TERMCAP_H
#define _TERMCAP_H

#ifdef __STDC__
int tgetent(char *buffer, const char *name);
int tgetflag(const char *id);
int tgetnum(const char *id);
char *tgetstr(const char *id, char **area);
char *tgoto(const char *motion, int column, int line);
int tputs(const char *text, int lines, int (*put)(int));
#else
char *tgetstr(), *tgoto();
#endif

#endif
