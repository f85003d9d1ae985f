/ int __shift(double *fraction) multiplies by ten and gives the whole part.
/ What is left is rounded once, which C's own arithmetic could not do.

.globl	___shift

ten = 41040

___shift:
	movf	*2(sp),fr0
	modf	$ten,fr0
	movf	fr0,*2(sp)
	movfi	fr1,r0
	rts	pc
