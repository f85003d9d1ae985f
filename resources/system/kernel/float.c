/*
 * Runs an FP11 instruction for a process, on a machine where they all trap. The floating registers
 * are those in its context. real.c does the arithmetic.
 */
#include "memory.h"
#include "real.h"

#define FIRST_OPCODE	0170000
#define IMMEDIATE	027

/* The floating status. */
#define ERROR		0100000
#define NO_TRAPS	040000
#define DOUBLE		0200
#define LONG		0100
#define TRUNCATE	040
#define STATUS_BITS	0147757
#define CODES		017
#define NEGATIVE	010
#define ZERO		04
#define OVERFLOW	02

/* From CONVERSION on, each can be disabled. */
enum exception {
	OPCODE = 2, BY_ZERO = 4, CONVERSION = 6, TOO_LARGE = 8, TOO_SMALL = 10, MINUS_ZERO = 12
};

/* Bits 8 to 11 of an instruction. */
enum operation {
	CONTROL, UNARY, MULF, MODF, ADDF, LDF, SUBF, CMPF, STF, DIVF,
	STEXP, STCFI, STCFD, LDEXP, LDCIF, LDCDF
};

#define status		self.fpu.status
#define accumulator(n)	((quad *)self.fpu.ac[n])
#define in_memory()	(instruction & 070)

static unsigned instruction, instruction_pc;
static int is_double;
static unsigned operand;	/* its address */
static int operand_words;
static int fault;		/* the signal for an access that failed */

/* Returns whether the exception is enabled. */
static int raise(int code)
{
	if (code >= CONVERSION && !(status & 040 << code / 2))
		return 0;
	status |= ERROR;
	self.fpu.exception = code;
	self.fpu.exception_pc = instruction_pc;
	if (!(status & NO_TRAPS))
		post_signal(current, SIGFPE);
	return 1;
}

static int read_words(int space, unsigned address, void *to, int words)
{
	if (fault == 0 && address & 1)
		fault = SIGBUS;
	if (fault == 0 && !read_space(current, space, address, to, 2 * words))
		fault = SIGSEGV;
	return fault == 0;
}

/* Works out where an operand of so many words is in memory, and steps its register. */
static void locate(int words)
{
	register unsigned *reg = &self.reg[instruction & 7];
	register int mode = instruction >> 3 & 7, step;
	int is_pc = (instruction & 7) == PC;
	unsigned index;

	operand_words = (instruction & 077) == IMMEDIATE ? 1 : words;
	step = mode & 1 ? 2 : 2 * operand_words;
	if (mode == 4 || mode == 5)
		*reg -= step;
	operand = *reg;
	if (mode == 2 || mode == 3)
		*reg += step;
	if (mode >= 6 && read_words(TEXT, self.reg[PC], &index, 1)) {
		self.reg[PC] += 2;
		operand = *reg + index;
	}
	if (mode > 1 && mode & 1)
		read_words(mode == 3 && is_pc ? TEXT : USER, operand, &operand, 1);
}

/* The words that the operand lacks are zero. */
static int read_operand(quad *value)
{
	clear(value, sizeof *value);
	return read_words((instruction & 077) == IMMEDIATE ? TEXT : USER, operand, value,
		operand_words);
}

static void write_operand(const void *value)
{
	if (fault == 0 && operand & 1)
		fault = SIGBUS;
	if (fault == 0 && !write_space(current, USER, value, operand, 2 * operand_words))
		fault = SIGSEGV;
}

/* In single precision the low half of an accumulator is neither read nor changed. */
static void get_accumulator(quad *value, int number, int is_double)
{
	*value = *accumulator(number);
	if (!is_double)
		value->w[2] = value->w[3] = 0;
}

static void set_accumulator(const quad *value, int number, int is_double)
{
	if (is_double)
		*accumulator(number) = *value;
	else
		*(long *)accumulator(number) = *(const long *)value;
}

/* Returns 0 if the instruction is to be abandoned. */
static int locate_floating(int is_double)
{
	if (in_memory())
		locate(is_double ? 4 : 2);
	return in_memory() ? fault == 0 : (instruction & 7) < 6 || !raise(OPCODE);
}

static int read_floating(quad *value, int is_double)
{
	if (!locate_floating(is_double))
		return 0;
	if (!in_memory()) {
		get_accumulator(value, instruction & 7, is_double);
		return 1;
	}
	return read_operand(value) && ((value->w[0] & (SIGN | EXPONENT)) != SIGN || !raise(MINUS_ZERO));
}

static void write_floating(const quad *value, int is_double)
{
	if (in_memory())
		write_operand(value);
	else
		set_accumulator(value, instruction & 7, is_double);
}

/* Of two words, a register or an immediate operand has only the first. */
static int read_integer(quad *value, int words)
{
	if (in_memory()) {
		locate(words);
		return read_operand(value);
	}
	value->w[0] = self.reg[instruction & 7];
	value->w[1] = 0;
	return 1;
}

static void write_integer(unsigned first, unsigned second, int words)
{
	unsigned value[2];

	value[0] = first;
	value[1] = second;
	if (in_memory()) {
		locate(words);
		write_operand(value);
	} else {
		self.reg[instruction & 7] = first;
	}
}

static int codes_of(const quad *value)
{
	return (value->w[0] & SIGN ? NEGATIVE : 0) | (value->w[0] & EXPONENT ? 0 : ZERO);
}

static void set_codes(int codes)
{
	status = (status & ~CODES) | codes;
}

static void copy_codes(void)
{
	self.psw = (self.psw & ~CODES) | (status & CODES);
}

/* Out of range, the result is zero unless the exception is enabled. Returns its codes. */
static int round(quad *value, const struct real *r, int is_double, int truncates)
{
	int range = pack(value, r, is_double, truncates || status & TRUNCATE);

	if (range != 0 && !raise(range > 0 ? TOO_LARGE : TOO_SMALL))
		clear(value, sizeof *value);
	return codes_of(value) | (range > 0 ? OVERFLOW : 0);
}

static void load(int ac, const struct real *r)
{
	quad value;

	set_codes(round(&value, r, is_double, 0));
	set_accumulator(&value, ac, is_double);
}

/* cfcc and the changes of mode; ldfps, stfps and stst. */
static void control(int which)
{
	quad value;

	if (which == 1) {
		if (read_integer(&value, 1))
			status = value.w[0] & STATUS_BITS;
	} else if (which == 2) {
		write_integer(status, 0, 1);
	} else if (which == 3) {
		write_integer(self.fpu.exception, self.fpu.exception_pc, 2);
	} else {
		switch (instruction & 077) {
		case 000: copy_codes(); break;
		case 001: status &= ~DOUBLE; break;
		case 002: status &= ~LONG; break;
		case 011: status |= DOUBLE; break;
		case 012: status |= LONG; break;
		default: raise(OPCODE);
		}
	}
}

static void unary(int which)
{
	enum { CLRF, TSTF, ABSF, NEGF };
	quad value;

	if (!(which == CLRF ? locate_floating(is_double) : read_floating(&value, is_double)))
		return;
	if (which != TSTF) {
		value.w[0] = which == ABSF ? value.w[0] & ~SIGN : value.w[0] ^ SIGN;
		if (which == CLRF || !(value.w[0] & EXPONENT))
			clear(&value, sizeof value);
		write_floating(&value, is_double);
	}
	set_codes(codes_of(&value));
}

/* The product's whole part goes to the odd accumulator, and the rest to the one that is named. */
static void split_product(int ac, struct real *product)
{
	struct real whole;
	quad value;
	int is_whole = product->exponent - BIAS > (is_double ? 56 : 24), codes;

	split(product, &whole);
	codes = round(&value, &whole, is_double, 1);
	set_accumulator(&value, ac | 1, is_double);
	if (is_whole)
		clear(product, sizeof *product);
	load(ac, product);
	if (is_whole)
		status |= codes & OVERFLOW;
}

static void calculate(int operation, int ac, struct real *a)
{
	struct real b;
	quad value;
	int order;

	if (!read_floating(&value, is_double ^ (operation == LDCDF)))
		return;
	unpack(&b, &value);
	switch (operation) {
	case LDCDF:
		a = &b;
		break;
	case SUBF:
		b.sign ^= SIGN;
		/* falls through */
	case ADDF:
		add(a, &b);
		break;
	case MULF:
		multiply(a, &b);
		break;
	case MODF:
		multiply(a, &b);
		split_product(ac, a);
		return;
	case DIVF:
		if (is_zero(&b) && raise(BY_ZERO))
			return;
		divide(a, &b);
		break;
	case CMPF:
		order = compare(&b, a);
		if (order == 0 && is_zero(a))
			load(ac, a);
		set_codes(order < 0 ? NEGATIVE : order == 0 ? ZERO : 0);
		return;
	}
	load(ac, a);
}

/* These set the processor's condition codes as well. */
static void store_integer(long integer, int words, int carry)
{
	write_integer((unsigned)(words == 2 ? integer >> 16 : integer), (unsigned)integer, words);
	set_codes((integer < 0 ? NEGATIVE : integer == 0 ? ZERO : 0) | carry);
	copy_codes();
}

static void execute(int operation, int ac)
{
	int words = status & LONG ? 2 : 1, codes;
	struct real a;
	quad value, other;
	long integer;

	get_accumulator(&value, ac, is_double);
	if (operation == LDEXP)
		value.w[0] |= EXPONENT;
	if (operation != LDF && operation != STF)
		unpack(&a, &value);
	switch (operation) {
	case LDF:
		if (read_floating(&value, is_double)) {
			set_accumulator(&value, ac, is_double);
			set_codes(codes_of(&value));
		}
		break;
	case STF:
		if (locate_floating(is_double))
			write_floating(&value, is_double);
		break;
	case STCFD:
		if (locate_floating(!is_double)) {
			set_codes(round(&value, &a, !is_double, 0));
			write_floating(&value, !is_double);
		}
		break;
	case STEXP:
		store_integer((long)(a.exponent - BIAS), 1, 0);
		break;
	case STCFI:
		codes = to_integer(&integer, &a, 16 * words) ? 0 : CARRY;
		store_integer(integer, words, codes);
		if (codes != 0)
			raise(CONVERSION);
		break;
	case LDEXP:
		if (read_integer(&other, 1)) {
			/* Far out of range only the low byte matters; the sum must not wrap. */
			a.exponent = other.w[0];
			if (a.exponent > 0777)
				a.exponent = (a.exponent & 0377) | 0400;
			a.exponent += BIAS;
			load(ac, &a);
		}
		break;
	case LDCIF:
		if (read_integer(&other, words)) {
			from_integer(&a, words == 2 ? *(long *)&other : (long)(int)other.w[0]);
			load(ac, &a);
		}
		break;
	default:
		calculate(operation, ac, &a);
	}
}

/* Returns 0 if the instruction that trapped is not the FP11's. */
int emulate_floating(void)
{
	unsigned *reg, before, old_status = status, sp;
	int operation, ac;

	instruction_pc = self.reg[PC] - 2;
	if (!fetch(instruction_pc, &instruction, 1) || instruction < FIRST_OPCODE)
		return 0;
	operation = instruction >> 8 & 017;
	ac = instruction >> 6 & 3;
	is_double = (status & DOUBLE) != 0;
	reg = &self.reg[instruction & 7];
	before = *reg;
	fault = 0;
	if (operation == CONTROL)
		control(ac);
	else if (operation == UNARY)
		unary(ac);
	else
		execute(operation, ac);
	if (fault == 0)
		return 1;

	/* As after an abort: the instruction starts again if the stack can grow. */
	sp = self.reg[SP];
	*reg = before;
	status = old_status;
	self.reg[PC] = instruction_pc;
	if (fault == SIGBUS || !grow_stack(sp))
		post_signal(current, fault);
	return 1;
}
