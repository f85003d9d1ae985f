/ setexit() notes where it was called from, for reset.

.globl	_setexit
.comm	exitpnt,12.		/ r2, r3, r4, r5, sp and pc

_setexit:
	mov	$exitpnt,r0
	mov	r2,(r0)+
	mov	r3,(r0)+
	mov	r4,(r0)+
	mov	r5,(r0)+
	mov	sp,(r0)+
	mov	(sp),(r0)
	clr	r0
	rts	pc
