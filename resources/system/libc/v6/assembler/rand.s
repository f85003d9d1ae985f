/ rand and srand for programs in assembler, called by jsr pc with the number in r0.

.globl	rand, srand, _rand, ___seed

rand:
	mov	r1,-(sp)
	jsr	pc,_rand
	mov	(sp)+,r1
	rts	pc

srand:
	mov	r0,___seed
	rts	pc
