/ double __trunc(double x): the whole part, towards zero.

.globl	___trunc

one = 40200

___trunc:
	movf	2(sp),fr0
	modf	$one,fr0	/ the fraction stays, and the whole part goes to fr1
	movf	fr1,fr0
	rts	pc
