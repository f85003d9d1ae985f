/ Two hundred digits of pi, in V6's assembler and with no library.
/
/ Pi is 2 + 1/3 (2 + 2/5 (2 + 3/7 (2 + ...))), which is 2.222... in a number
/ system where each place is worth i/(2i+1) of the one before.  Multiply that
/ number by 100, carrying from place to place, and two decimal digits
/ come out at the top.  Numbers are octal here unless they end in a dot.

groups	= 100.			/ of two digits
places	= 7*groups		/ each place adds about one bit
base	= 100.

	.globl	_main
_main:
	mov	$number,r0
1:	mov	$base\/5,(r0)+	/ start from pi times 10
	cmp	r0,$last
	blos	1b

group:
	mov	$last,r5	/ r5 points at the place, and r4 is its number
	mov	$places,r4
	clr	r2		/ r2 and r3 are the carry, high word first
	clr	r3
place:
	mov	(r5),r0
	mul	$base,r0	/ an even register gets all 32 bits
	add	r1,r3
	adc	r2
	add	r0,r2
	dec	r4
	beq	top
	mov	r4,-(sp)	/ divide by 2i+1; the remainder stays here
	asl	(sp)
	inc	(sp)
	div	(sp)+,r2
	mov	r3,(r5)
	mul	r4,r2		/ and i times the quotient goes up
	sub	$2,r5
	br	place

top:
	div	$base,r2	/ what is too large may still owe a carry,
	add	held,r2		/ so each group's remainder is held for one turn
	mov	r3,held
	clr	(r5)
	jsr	pc,print
	dec	togo
	bne	group
	clr	r0
	sys	exit

/ Prints r2 as two digits, fifty digits to the line.
print:
	mov	r2,r3
	clr	r2
	div	$10.,r2		/ the tens in r2, the units in r3
	swab	r3		/ a word's low byte comes first in memory
	add	r3,r2
	add	$"00,r2
	mov	r2,digits
	mov	$1,r0		/ the descriptor goes in r0, the rest after the call
	sys	write; digits; 2
	dec	column
	bne	1f
	mov	$25.,column
	mov	$1,r0
	sys	write; newline; 1
1:	rts	pc

	.data
togo:	groups
column:	25.
newline: <\n>
	.even

	.bss
held:	.=.+2
digits:	.=.+2
number:	.=.+[2*places]-2
last:	.=.+2
