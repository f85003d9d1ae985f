/ Calls the signal handler in r1 with the number in r0. The machine may have no FP11.

.globl	deliver

deliver:
	mov	r0,-(sp)
	jsr	pc,(r1)
	tst	(sp)+
	rts	pc
