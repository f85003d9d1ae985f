/ void __iot(void) raises signal 6.

.globl	___iot

iot = 4

___iot:
	iot
	rts	pc
