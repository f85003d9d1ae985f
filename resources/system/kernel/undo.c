/*
 * Puts the registers back as they were before an instruction that memory management aborted.
 * MMR2 has its address. The 11/45 and its kin list the registers that it stepped in MMR1; for the
 * other models they are worked out from the instruction.
 */
#include "memory.h"

#define mode_of(operand)	((operand) >> 3 & 7)
#define register_of(operand)	((operand) & 7)

#define BYTE_OPERATION	0100000
#define FLOAT_DOUBLE	0200
#define FLOAT_LONG	0100

/* Each byte of MMR1 has a register in its low three bits and a signed amount in the rest. */
static void undo_recorded(unsigned record)
{
	self.reg[record & 7] -= (signed char)record >> 3;
	self.reg[record >> 8 & 7] -= (int)record >> 11;
}

/* What an operand of so many bytes adds to its register. */
static int step_of(int operand, int bytes)
{
	int mode = mode_of(operand);

	if (mode < 2 || mode > 5)
		return 0;
	if (mode & 1 || (bytes == 1 && register_of(operand) == SP))
		bytes = 2;
	return mode < 4 ? bytes : -bytes;
}

static void unstep(int operand, int bytes)
{
	self.reg[register_of(operand)] -= step_of(operand, bytes);
}

/* Whether a source operand can be read, with the registers as they are. */
static int is_readable(int operand, int bytes, unsigned pc)
{
	int mode = mode_of(operand);
	unsigned address = self.reg[register_of(operand)], word;

	if (mode == 0 || register_of(operand) == PC)
		return 1;
	if (mode >= 6 && fetch(pc + 2, &word, 1))
		address += word;
	else if (mode >= 4)
		address += step_of(operand, bytes);
	if (mode > 1 && mode & 1 && !fetch(address, &address, 1))
		return 0;
	return fetch(address & ~1, &word, 1);
}

static int floating_bytes(unsigned word)
{
	int operation = word >> 8 & 017, is_double;

	save_fpu();
	is_double = (self.fpu.status & FLOAT_DOUBLE) != 0;
	switch (operation) {
	case 000:	/* ldfps, stfps, stst */
		return (word & 0300) == 0300 ? 4 : 2;
	case 012:	/* the exponent */
	case 015:
		return 2;
	case 013:	/* integers */
	case 016:
		return self.fpu.status & FLOAT_LONG ? 4 : 2;
	case 014:	/* the other precision */
	case 017:
		return is_double ? 4 : 8;
	}
	return is_double ? 8 : 4;
}

/*
 * If the source can be read, the fault was in the destination; if not, that was never reached.
 * This cannot tell which half of `cmp -(sp),-(sp)` met the end of the stack, and takes the second.
 */
static void undo_decoded(unsigned word, unsigned pc)
{
	int group = word >> 12 & 7, source = word >> 6 & 077, destination = word & 077;
	int bytes = word & BYTE_OPERATION && group != 6 ? 1 : 2;

	if (group == 7) {
		unstep(destination, word & BYTE_OPERATION ? floating_bytes(word) : 2);
	} else if (group != 0) {
		unstep(source, bytes);
		unstep(destination, bytes);
		if (!is_readable(source, bytes, pc))
			self.reg[register_of(destination)] += step_of(destination, bytes);
	} else if ((word & 0177000) == 004000) {	/* jsr */
		unstep(destination, 2);
		self.reg[SP] += 2;
	} else if ((source >= 050 && source <= 067) || word >> 6 == 3) {	/* clr to sxt, swab */
		unstep(destination, bytes);
	}
}

void undo_instruction(void)
{
	unsigned pc = MMR2, record = has_split ? MMR1 : 0, word;

	MMR0 = 1;
	if (has_split)
		undo_recorded(record);
	else if (fetch(pc, &word, 1))
		undo_decoded(word, pc);
	self.reg[PC] = pc;
}
