/** `sixth load`, as a user calls it. */
import { expect, test } from "vitest";
import { writePaperTape } from "../../src/formats/paper-tape.ts";
import { bare, ORIGIN } from "../support/machine.ts";
import { folderWith, sixth } from "../support/sixth.ts";

function load(source: string, args: string[], input = "", start: number | null = ORIGIN) {
  const blocks = [{ address: ORIGIN, bytes: bare(source).machine.peekPhysical(ORIGIN, 64) }];
  const tape = writePaperTape({ blocks, start: start ?? undefined });
  return sixth(["load", "p.ptap", ...args], { cwd: folderWith({ "p.ptap": tape }), input });
}

test("the console is standard input and output, and a halt gives its PC", () => {
  const echo = "1: tstb *$177560; bpl 1b; mov *$177562,r0; bis *$177570,r0; mov r0,*$177566; halt";
  const { status, stdout, stderr } = load(echo, ["--switches", "240"], "A");
  expect([status, stdout, stderr]).toEqual([
    0,
    "a",
    "sixth: HALT instruction at 001022, PC 001024\n",
  ]);
});

test.each([[[]], [["--no-jit"]]])("--limit stops at that very instruction, with %j", (flags) => {
  const { status, stderr } = load("1: inc r0; nop; br 1b", [
    "--limit",
    "2000002",
    "--stats",
    ...flags,
  ]);
  expect([status, stderr]).toEqual([
    0,
    "sixth: stopped at the limit of 2000002 instructions, PC 001002\ninstructions: 2000002\n",
  ]);
});

test("a tape that does not start itself needs --start", () => {
  const { status, stderr } = load("halt", [], "", null);
  expect([status, stderr]).toEqual([1, expect.stringContaining("give --start")]);
});
