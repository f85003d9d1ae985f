/** Branches, jumps, traps, and the instructions that change mode or reach into another. */
import type { InstructionName } from "../../isa/instructions.ts";
import { ILLEGAL_HALT } from "../abort.ts";
import { BYTE, DESTINATION, INSTRUCTION_SPACE, READ, WRITE } from "../access.ts";
import type { Cpu } from "../cpu.ts";
import { KERNEL, PC, PSW, PSW_PRIORITY, PSW_TRACE, SP, SUPERVISOR, USER } from "../storage.ts";
import { failMove, moveByteTo, moveTo } from "./data.ts";
import type { Operation, Operations } from "./operation.ts";

const MMR3_CSM = 0o10;

type Condition = (n: boolean, z: boolean, v: boolean, c: boolean) => boolean;

const conditions = {
  br: () => true,
  bne: (_, z) => !z,
  beq: (_, z) => z,
  bge: (n, _, v) => n === v,
  blt: (n, _, v) => n !== v,
  bgt: (n, z, v) => !z && n === v,
  ble: (n, z, v) => z || n !== v,
  bpl: (n) => !n,
  bmi: (n) => n,
  bhi: (_n, z, _v, c) => !c && !z,
  blos: (_n, z, _v, c) => c || z,
  bvc: (_n, _z, v) => !v,
  bvs: (_n, _z, v) => v,
  bcc: (_n, _z, _v, c) => !c,
  bcs: (_n, _z, _v, c) => c,
} satisfies Partial<Record<InstructionName, Condition>>;

function branchIf(condition: Condition): Operation {
  let taken = 0;
  for (let codes = 0; codes < 16; codes++) {
    if (condition(!!(codes & 8), !!(codes & 4), !!(codes & 2), !!(codes & 1))) taken |= 1 << codes;
  }
  return (cpu, word) => {
    if ((taken >> cpu.conditionCodes) & 1) {
      cpu.cells[PC] = (cpu.cells[PC] + ((word << 24) >> 23)) & 0o177777;
    }
  };
}

function changeCodes(cpu: Cpu, word: number): void {
  cpu.conditionCodes = word & 0o20 ? cpu.conditionCodes | word : cpu.conditionCodes & ~word;
}

function jumpTarget(cpu: Cpu, word: number): number {
  const address = cpu.address(word, 2);
  return cpu.model.early && (word & 0o70) === 0o20 ? cpu.cells[word & 7] : address;
}

/** Outside kernel mode the priority stays, and the modes and register set can only gain bits. */
function returnFromTrap(cpu: Cpu, delaysTrace: boolean): void {
  const { mode, psw: before } = cpu;
  const pc = cpu.pop();
  const popped = cpu.pop();
  cpu.cells[PC] = pc;
  cpu.psw = mode === KERNEL ? popped : (popped & ~PSW_PRIORITY) | (before & 0o174340);
  if (delaysTrace && popped & PSW_TRACE) cpu.traps.hold("trace");
  if (cpu.mode === USER && mode !== USER) cpu.observers.after("return-to-user", pc);
}

function locatePrevious(cpu: Cpu, word: number, access: number): number {
  const mode = cpu.previousMode;
  if ((word & 0o70) === 0) return ((word & 7) === SP ? cpu.stackPointerCell(mode) : word & 7) << 2;
  // So that a program can be execute-only, mfpi from user mode to user mode reads data space.
  const hidden = access & READ && mode === USER && cpu.mode === USER;
  const code = word < 0o100000 && !hidden && cpu.mmu.hasDataSpace(mode);
  return cpu.locate(mode, cpu.address(word, 2), code ? access | INSTRUCTION_SPACE : access);
}

function moveFromPrevious(cpu: Cpu, word: number): void {
  const value = cpu.read(locatePrevious(cpu, word, READ));
  try {
    moveTo(cpu, cpu.pushed(), value);
  } catch (error) {
    failMove(cpu, error, value);
  }
}

function moveToPrevious(cpu: Cpu, word: number): void {
  const value = cpu.pop();
  try {
    moveTo(cpu, locatePrevious(cpu, word, WRITE | DESTINATION), value);
  } catch (error) {
    failMove(cpu, error, value);
  }
}

function callSupervisor(cpu: Cpu, word: number): void {
  if (cpu.mode === KERNEL || !(cpu.mmu.status.mmr3 & MMR3_CSM))
    return cpu.traps.request("reserved");
  const argument = cpu.source(word);
  let sp = cpu.cells[SP];
  for (const value of [cpu.cells[PSW], cpu.cells[PC], argument]) {
    sp = (sp - 2) & 0o177777;
    cpu.write(cpu.locate(SUPERVISOR, sp, WRITE), value);
  }
  cpu.psw = (SUPERVISOR << 14) | (cpu.mode << 12) | (cpu.psw & 0o7777 & ~PSW_TRACE);
  cpu.cells[SP] = sp;
  cpu.cells[PC] = cpu.read(cpu.locateCode(0o10));
}

const codeChanges = ["nop", "clc", "clv", "clz", "cln", "ccc", "sec", "sev", "sez", "sen", "scc"];

export const controlOperations: Operations = {
  ...Object.fromEntries(Object.entries(conditions).map(([name, test]) => [name, branchIf(test)])),
  ...Object.fromEntries(codeChanges.map((name) => [name, changeCodes])),
  sob({ cells }, word) {
    const register = (word >> 6) & 7;
    cells[register] = (cells[register] - 1) & 0o177777;
    if (cells[register] !== 0) cells[PC] = (cells[PC] - 2 * (word & 0o77)) & 0o177777;
  },
  jmp(cpu, word) {
    if ((word & 0o70) === 0) return cpu.traps.request(cpu.model.jumpToRegister);
    cpu.cells[PC] = jumpTarget(cpu, word);
  },
  jsr(cpu, word) {
    if ((word & 0o70) === 0) return cpu.traps.request(cpu.model.jumpToRegister);
    const { cells } = cpu;
    const register = (word >> 6) & 7;
    const target = jumpTarget(cpu, word);
    const before = cells[register];
    const location = cpu.pushed();
    cpu.write(location, cpu.model.kb11 ? before : cells[register]);
    cells[register] = cells[PC];
    cells[PC] = target;
  },
  rts(cpu, word) {
    cpu.cells[PC] = cpu.cells[word & 7];
    cpu.cells[word & 7] = cpu.pop();
  },
  mark(cpu, word) {
    const { cells } = cpu;
    cells[SP] = (cells[PC] + 2 * (word & 0o77)) & 0o177777;
    cells[PC] = cells[5];
    cells[5] = cpu.pop();
  },
  bpt: (cpu) => cpu.traps.request("bpt"),
  iot: (cpu) => cpu.traps.request("iot"),
  emt: (cpu) => cpu.traps.request("emt"),
  trap: (cpu) => cpu.traps.request("trap"),
  rti: (cpu) => returnFromTrap(cpu, cpu.model.early),
  rtt: (cpu) => returnFromTrap(cpu, true),
  halt(cpu) {
    if (cpu.mode === KERNEL) return cpu.halt("instruction");
    cpu.state.cpuError |= ILLEGAL_HALT;
    cpu.traps.request(cpu.model.userHalt);
  },
  wait(cpu) {
    cpu.state.activity = "wait";
    cpu.clock.endBurst();
  },
  reset(cpu) {
    if (cpu.mode === KERNEL) cpu.bus.reset();
  },
  spl(cpu, word) {
    if (cpu.mode !== KERNEL) return;
    cpu.psw = (cpu.psw & ~PSW_PRIORITY) | ((word & 7) << 5);
    if (cpu.model.kb11) cpu.traps.hold("both");
  },
  mtps(cpu, word) {
    const writable = cpu.mode === KERNEL ? 0o357 : 0o17;
    const value = cpu.readByte(cpu.operand(word, READ | BYTE));
    cpu.psw = (cpu.psw & ~writable) | (value & writable);
  },
  mfps: (cpu, word) =>
    moveByteTo(cpu, word, cpu.operand(word, WRITE | DESTINATION | BYTE), cpu.psw),
  mfpt(cpu) {
    cpu.cells[0] = cpu.model.processorType;
  },
  mfpi: moveFromPrevious,
  mfpd: moveFromPrevious,
  mtpi: moveToPrevious,
  mtpd: moveToPrevious,
  csm: callSupervisor,
};
