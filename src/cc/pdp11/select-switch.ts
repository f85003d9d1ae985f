/**
 * Instructions for `switch`: a few comparisons, a table of addresses if the cases are dense, or a
 * search of a table of values. Tables are data, which separate I and D space requires.
 */
import type { Value } from "../ir/ir.ts";
import { emptyBlock, immediate, indexed, type Block, type Register } from "./code.ts";
import { branchOnPairs, compareOperands } from "./select-branch.ts";
import { constantPair, copyPair, pair } from "./select-long.ts";
import { combine, inRegister } from "./select-word.ts";
import type { Selection } from "./selection.ts";

export interface Arm {
  value: number;
  block: Block;
}

const MOST_COMPARED = 3;
const MOST_SEARCHED = 24;
/** A table of addresses may have this many words for each case. */
const SPARSENESS = 3;
const LARGEST = 0o77777;

function compareInTurn(s: Selection, value: Register, arms: Arm[], otherwise: Block): void {
  for (const arm of arms) {
    compareOperands(s, value, immediate(arm.value));
    s.branchIf("eq", arm.block);
  }
  s.finish({ kind: "jump", to: otherwise, place: undefined });
}

function index(s: Selection, value: Register, arms: Arm[], otherwise: Block): void {
  // A slot or two for the default are cheaper than subtracting the lowest case.
  const lowest = arms[0].value > 0 && arms[0].value <= 2 ? 0 : arms[0].value;
  const targets = Array.from({ length: arms[arms.length - 1].value - lowest + 1 }, () => otherwise);
  for (const arm of arms) targets[arm.value - lowest] = arm.block;
  const offset = s.copy(value);
  combine(s, "add", immediate(-lowest), offset);
  s.emit("cmp", offset, immediate(targets.length - 1));
  s.branchIf("hi", otherwise);
  const table = { label: s.names.fresh(), keys: [] };
  s.emit("asl", offset);
  s.emit("jmp", { ...indexed(offset.register, 0, table.label), deferred: true });
  s.finish({ kind: "computed", place: s.place, targets, table });
}

/** The keys ascend and end with the largest word, which stops the search. */
function search(s: Selection, value: Register, arms: Arm[], otherwise: Block): void {
  const stops = arms[arms.length - 1].value === LARGEST;
  const all = stops ? arms : [...arms, { value: LARGEST, block: otherwise }];
  const table = { label: s.names.fresh(), keys: all.map((arm) => arm.value) };
  const next = s.copy(immediate(0, table.label));
  const loop = emptyBlock();
  s.fallInto(loop);
  s.emit("cmp", value, { ...indexed(next.register), step: 2 });
  s.branchIf("gt", loop);
  s.branchIf("ne", otherwise);
  s.emit("jmp", { ...indexed(next.register, 2 * all.length - 2), deferred: true });
  s.finish({ kind: "computed", place: s.place, targets: all.map((arm) => arm.block), table });
}

function dispatch(s: Selection, value: Register, arms: Arm[], otherwise: Block): void {
  if (arms.length <= MOST_COMPARED) return compareInTurn(s, value, arms, otherwise);
  const span = arms[arms.length - 1].value - arms[0].value;
  if (span < SPARSENESS * arms.length) return index(s, value, arms, otherwise);
  if (arms.length <= MOST_SEARCHED) return search(s, value, arms, otherwise);
  const middle = arms.length >> 1;
  const upper = emptyBlock();
  compareOperands(s, value, immediate(arms[middle].value));
  s.branchIf("ge", upper);
  dispatch(s, value, arms.slice(0, middle), otherwise);
  s.start(upper);
  dispatch(s, value, arms.slice(middle), otherwise);
}

export function selectSwitch(s: Selection, value: Value, cases: Arm[], otherwise: Block): void {
  const arms = cases.filter((arm) => arm.block !== otherwise).sort((a, b) => a.value - b.value);
  if (value.mode === "word") return dispatch(s, inRegister(s, value), arms, otherwise);
  const words = copyPair(s, pair(s, value));
  for (const arm of arms) {
    const next = emptyBlock();
    branchOnPairs(s, "eq", [words, constantPair(arm.value)], arm.block, next);
    s.start(next);
  }
  s.finish({ kind: "jump", to: otherwise, place: undefined });
}
