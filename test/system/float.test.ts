/** The kernel's software floating point, judged by the FP11. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, runC, runExecutable } from "../support/guest.ts";

/** Each record is an instruction, a status, r1, an operand in memory and six accumulators. */
const harness = String.raw`
_main:	sys	signal; 8.; trapped
next:	clr	r0
	sys	read; record; 62.
	tst	r0
	bne	1f
	sys	exit
1:	mov	record,tried
	ldfps	$200
	movf	ac+40,fr0
	movf	fr0,fr4
	movf	ac+50,fr0
	movf	fr0,fr5
	movf	ac,fr0
	movf	ac+10,fr1
	movf	ac+20,fr2
	movf	ac+30,fr3
	mov	record+4,r1
	mov	$operand,r2
	mov	$operand+10,r3
	mov	$pointer,r4
	clr	traps
	ldfps	record+2
	257			/ ccc
tried:	0
	240			/ a nop, or an immediate operand
	jsr	pc,codes
	stfps	record+2
	mov	r1,record+4
	mov	r2,steps
	mov	r3,steps+2
	mov	r4,steps+4
	ldfps	$200
	movf	fr0,ac
	movf	fr1,ac+10
	movf	fr2,ac+20
	movf	fr3,ac+30
	movf	fr4,fr0
	movf	fr0,ac+40
	movf	fr5,fr0
	movf	fr0,ac+50
	mov	$1,r0
	sys	write; record; 74.
	br	next
codes:	bmi	1f
	beq	2f
	bcs	3f
	clr	psw
	rts	pc
1:	mov	$10,psw
	rts	pc
2:	mov	$4,psw
	adc	psw
	rts	pc
3:	mov	$1,psw
	rts	pc
trapped:
	mov	r0,-(sp)
	sys	signal; 8.; trapped
	mov	(sp)+,r0
	stst	error
	mov	error,traps
	2			/ rti
.data
pointer: operand
record:	.=.+6
operand: .=.+10
ac:	.=.+60
steps:	.=.+6
psw:	0
traps:	0
	0
error:	0; 0
.globl _main
`;

const RECORD = 74;
const word = fc.integer({ min: 0, max: 0o177777 });
const part = fc.oneof(word, fc.constantFrom(0, 0, 1, 0o177777, 0o100000));
const exponent = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: 120, max: 165 }) },
  fc.integer({ min: 0, max: 255 }),
  fc.constantFrom(0, 1, 128, 129, 144, 160, 255),
);
const number = fc
  .tuple(part, exponent, part, part, part)
  .map(([first, e, ...rest]) => [(first & 0o100177) | (e << 7), ...rest]);
/** fr0 to fr7 or r1, (r2), (r2)+, -(r3), *(r4)+ and an immediate word. */
const operands = [0, 1, 1, 2, 3, 4, 5, 6, 0o12, 0o12, 0o22, 0o43, 0o34, 0o27];
const instruction = fc
  .tuple(fc.nat(0o77), fc.constantFrom(...operands), fc.constantFrom(0, 1, 2, 0o11, 0o12))
  .map(([operation, operand, control]) => {
    const group = operation >> 2;
    const isInteger = group === 0 || [0o12, 0o13, 0o15, 0o16].includes(group);
    const stores = [0, 1, 0o10, 0o12, 0o13, 0o14].includes(group);
    if (operation === 0 || operation === 3) return 0o170000 | control;
    const unsafe = (isInteger && operand < 8) || (stores && operand === 0o27);
    return 0o170000 | (operation << 6) | (unsafe ? 1 : operand);
  });
const status = fc.oneof(fc.constantFrom(0, 0o200, 0o200, 0o300), word);
const record = fc.tuple(
  instruction,
  status,
  fc.oneof(word, fc.nat(300)),
  fc.array(number, { minLength: 7, maxLength: 7 }),
);

test("every FP11 instruction gives the same bits in software", () => {
  const program = compile(harness, { extended: true }, "test.s");
  const records = fc.sample(record, { seed: 1975, numRuns: Number(process.env.SIXTH_RUNS ?? 500) });
  const input = new Uint8Array(Uint16Array.from(records.flat(3)).buffer);
  const [hardware, software] = [true, false].map((fp11) => {
    const bytes = Buffer.from(runExecutable(program, { input, fp11 }).stdout, "latin1");
    expect(bytes.length).toBe(records.length * RECORD);
    return records.map((_, index) =>
      Array.from({ length: RECORD / 2 }, (_word, at) =>
        bytes.readUInt16LE(index * RECORD + 2 * at).toString(8),
      ).join(" "),
    );
  });
  const differing = hardware.flatMap((line, index) => (line === software[index] ? [] : index));
  expect(differing.slice(0, 3).map((index) => software[index])).toEqual(
    differing.slice(0, 3).map((index) => hardware[index]),
  );
});

test.each(["11/40", "11/45"])("a floating push grows the stack on an %s", (cpu) => {
  const source = `
    double sum(x, n) double x; { return n ? sum(x + 0.25, n - 1) : x; }
    main() { printf("%f\\n", sum(0.5, 600)); }`;
  expect(runC(source, { cpu }).stdout).toBe("150.500000\n");
});

test.each([
  ["division by zero", "double z; main() { z = 1 / z; }", 8],
  ["an odd address", "main() { double *p; p = 1; *p = 1.5; }", 10],
  ["an unmapped address", "main() { double *p; p = 0100000; return *p; }", 11],
])("with no FP11, %s raises the same signal", (_what, source, signal) => {
  expect(runC(source, { cpu: "11/40" }).status.signal?.number).toBe(signal);
});
