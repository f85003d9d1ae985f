/ The prologue of a C function, called as "jsr r5,csv". It leaves
/	4(r5)		the first argument
/	2(r5)		the return address
/	(r5)		the caller's r5
/	-2(r5)..-6(r5)	the caller's r4, r3 and r2
/	(sp)		a spare word, for a lone argument
/ Only r0 is changed.

.globl	csv
csv:	mov	r5,r0
	mov	sp,r5
	mov	r4,-(sp)
	mov	r3,-(sp)
	mov	r2,-(sp)
	jsr	pc,(r0)		/ never returns; its push is the spare word
