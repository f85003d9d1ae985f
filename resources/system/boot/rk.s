/ The boot block's driver for an RK05.

RKCS	= 177404
RKDA	= 177412

/ The controller still has the drive that the bootstrap read.
start:	mov	*$RKDA,r0
	bic	$17777,r0
	mov	r0,drive
	ash	$-15,r0
	bic	$!7,r0
	mov	r0,device
	rts	pc

/ Reads block r0 to address r1. Keeps r4 and r5.
fetch:	mov	r0,r3
	clr	r2
	div	$14,r2
	ash	$4,r2
	bis	r3,r2
	bis	drive,r2
	mov	$RKDA,r3
	mov	r2,(r3)
	mov	r1,-(r3)
	mov	$-400,-(r3)
	mov	$5,-(r3)
1:	tstb	(r3)
	bpl	1b
	tst	(r3)
	bmi	broken
	rts	pc

drive:	0
device:	0
