/ V6's buffered input for programs in assembler. The word after the call is the buffer.
/	jsr r5,fopen; buffer	opens the file that r0 names
/	jsr r5,getc; buffer	a byte into r0, and getw a word
/ The carry is set on failure and at the end. Only r0 changes.

.globl	fopen, getc, getw, _fopen, ___getb

fopen:
	mov	r1,-(sp)
	mov	(r5)+,-(sp)
	mov	r0,-(sp)
	jsr	pc,_fopen
	tst	(sp)+
	br	1f

getc:
	mov	r1,-(sp)
	mov	(r5)+,-(sp)
	jsr	pc,___getb
1:	tst	(sp)+
	mov	(sp)+,r1
	cmp	$-2,r0		/ only -1 is higher
	rts	r5

getw:
	mov	r1,-(sp)
	clr	-(sp)
	mov	(r5)+,-(sp)
	jsr	pc,___getb
	movb	r0,2(sp)
	jsr	pc,___getb
	movb	r0,3(sp)
	tst	(sp)+
	cmp	$-2,r0
	mov	(sp)+,r0
	mov	(sp)+,r1
	rts	r5
