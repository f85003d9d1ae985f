/** The extended instruction set: multiply, divide and the long shifts. */
import { signed } from "../../isa/numbers.ts";
import type { Cpu } from "../cpu.ts";
import { type Operations } from "./operation.ts";

const N_BIT = 8;
const Z_BIT = 4;
const V_BIT = 2;
const C_BIT = 1;

function signAndZero(value: number): number {
  return value < 0 ? N_BIT : value === 0 ? Z_BIT : 0;
}

/** An odd register is both halves of its pair. */
function pair(cpu: Cpu, register: number): number {
  return (cpu.cells[register] << 16) | cpu.cells[register | 1];
}

function setPair(cpu: Cpu, register: number, high: number, low: number): void {
  cpu.cells[register] = high & 0o177777;
  cpu.cells[register | 1] = low & 0o177777;
}

/**
 * Shifts a 32-bit value whose lowest bit is `lowest`, and sets the flags. V is set if the sign
 * changed at any step, even if it changed back.
 */
function shift(cpu: Cpu, value: number, lowest: number, operand: number): number {
  const count = (operand << 26) >> 26;
  let [result, flags] = [value, 0];
  if (count > 0) {
    result = value << count;
    flags = ((value >>> (32 - count)) & C_BIT) | (result >> count === value ? 0 : V_BIT);
  } else if (count < 0) {
    const lastButOne = value >> (-count - 1);
    result = (lastButOne >> 1) & -lowest;
    flags = lastButOne & lowest ? C_BIT : 0;
  }
  cpu.conditionCodes = flags | signAndZero(result);
  return result;
}

/**
 * The KB11 makes the dividend positive, and gives up if its top 17 bits show that the quotient cannot
 * fit. A negative quotient that is only just too large gets past that test, and is stored cut short.
 * This fits DEKBB and W.F.J. Mueller's measurements of a real 11/70.
 */
function overflowAsKb11(cpu: Cpu, register: number, dividend: number, divisor: number): void {
  const magnitude = Math.abs(dividend);
  const borderline = magnitude >>> 15 === Math.abs(divisor);
  if (borderline && dividend < 0 !== divisor < 0) {
    setPair(cpu, register, Math.trunc(dividend / divisor), dividend % divisor);
  } else {
    setPair(cpu, register, magnitude >>> 16, magnitude);
  }
  const codes = magnitude === 2 ** 31 ? N_BIT | Z_BIT : borderline ? Z_BIT : 0;
  cpu.conditionCodes = codes | V_BIT;
}

export const extendedOperations: Operations = {
  mul(cpu, word) {
    const register = (word >> 6) & 7;
    const product = Math.imul(signed(cpu.source(word)), signed(cpu.cells[register]));
    setPair(cpu, register, product >> 16, product);
    cpu.conditionCodes = signAndZero(product) | (product === signed(product) ? 0 : C_BIT);
  },
  div(cpu, word) {
    const register = (word >> 6) & 7;
    const divisor = signed(cpu.source(word));
    const dividend = pair(cpu, register);
    if (divisor === 0) {
      cpu.conditionCodes = Z_BIT | V_BIT | C_BIT;
      cpu.observers.after("division-by-zero", cpu.instructionAddress);
      return;
    }
    const quotient = Math.trunc(dividend / divisor);
    if (quotient < -0o100000 || quotient > 0o77777) {
      const rule = cpu.model.divisionOverflow;
      if (rule === "kb11") overflowAsKb11(cpu, register, dividend, divisor);
      else cpu.conditionCodes = V_BIT | (rule === "sign" ? signAndZero(quotient) : 0);
      return;
    }
    setPair(cpu, register, quotient, dividend % divisor);
    cpu.conditionCodes = signAndZero(quotient);
  },
  ash(cpu, word) {
    const register = (word >> 6) & 7;
    const count = cpu.source(word);
    cpu.cells[register] = shift(cpu, cpu.cells[register] << 16, 1 << 16, count) >>> 16;
  },
  ashc(cpu, word) {
    const register = (word >> 6) & 7;
    const count = cpu.source(word);
    const result = shift(cpu, pair(cpu, register), 1, count);
    setPair(cpu, register, result >> 16, result);
  },
};
