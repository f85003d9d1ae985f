#
/* Device registers and vectors, under DEC's names, for every dialect. */
#ifndef _PDP11_H
#define _PDP11_H 1

#ifdef __STDC__
#define REGISTER(address) (*(volatile int *)address)
/* The handler runs at the given priority, and must not use floating point. */
void setvec(int vector, void (*handler)(void), int priority);
int spl(int priority);		/* gives the old priority */
void idle(int lights);		/* waits for an interrupt */
void exit(int lights);		/* halts */
#endif
#ifdef __V6C__
struct { int _word; };
#define REGISTER(address) (address->_word)
#endif
#ifndef __STDC__
#ifndef __V6C__
#define REGISTER(address) (*(int *)address)
#endif
#endif

/* Bits of most status registers. */
#define GO      01
#define IENABLE 0100
#define READY   0200
#define ERROR   0100000

#define PSW  REGISTER(0177776)
#define SWR  REGISTER(0177570)	/* read: the switches */
#define DISPLAY REGISTER(0177570)	/* written: the lights */

#define TKS  REGISTER(0177560)	/* console keyboard */
#define TKB  REGISTER(0177562)
#define TPS  REGISTER(0177564)	/* console printer */
#define TPB  REGISTER(0177566)
#define LKS  REGISTER(0177546)	/* line clock */
#define PRS  REGISTER(0177550)	/* paper-tape reader */
#define PRB  REGISTER(0177552)
#define PPS  REGISTER(0177554)	/* paper-tape punch */
#define PPB  REGISTER(0177556)
#define LPS  REGISTER(0177514)	/* line printer */
#define LPB  REGISTER(0177516)

#define RKDS REGISTER(0177400)
#define RKER REGISTER(0177402)
#define RKCS REGISTER(0177404)
#define RKWC REGISTER(0177406)
#define RKBA REGISTER(0177410)
#define RKDA REGISTER(0177412)
#define RLCS REGISTER(0174400)
#define RLBA REGISTER(0174402)
#define RLDA REGISTER(0174404)
#define RLMP REGISTER(0174406)

#define V_BUS   04		/* bus error, or odd address */
#define V_RSVD  010		/* reserved instruction */
#define V_BPT   014
#define V_IOT   020
#define V_POWER 024
#define V_EMT   030
#define V_TRAP  034
#define V_KEY   060
#define V_TTY   064
#define V_READER 070
#define V_PUNCH 074
#define V_CLOCK 0100
#define V_RL    0160
#define V_LP    0200
#define V_RK    0220

#endif
