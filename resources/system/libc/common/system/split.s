/ int __fork(void). The child resumes just after the call, and the parent a word later.

.globl	___fork, failed

___fork:
	sys	fork
	br	1f
	bec	2f
	jmp	failed
1:	clr	r0
2:	rts	pc
