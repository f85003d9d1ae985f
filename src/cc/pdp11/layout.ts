/** Blocks become one run of text: exits turn into branches, each as short as its reach allows. */
import { opposites, type Place } from "../ir/ir.ts";
import { graphOf, isRegister, successors } from "./code.ts";
import type { Block, Code, Condition, Home, Instruction } from "./code.ts";
import { growth, type Frame } from "./frame.ts";
import { liveOnLeaving } from "./liveness.ts";
import { FLAGS, sizeOf } from "./opcodes.ts";

export interface Transfer {
  kind: "transfer";
  /** None for a jump. */
  condition?: Condition;
  to: Block;
  far: boolean;
  /** It is a `sob` on this register. */
  counter?: number;
}

export type Item = { block: Block; place?: Place; homes?: readonly Home[]; depth: number } & (
  | { kind: "label" }
  | { kind: "instruction"; instruction: Instruction }
  | Transfer
  | { kind: "return" }
);

function opposite(condition: Condition): Condition {
  if (condition === "mi" || condition === "pl") return condition === "mi" ? "pl" : "mi";
  return opposites[condition];
}

export function itemSize(item: Item, frame: Frame): number {
  switch (item.kind) {
    case "label":
      return 0;
    case "instruction":
      return sizeOf(item.instruction);
    case "transfer":
      return !item.far ? 2 : item.condition ? 6 : 4;
    case "return":
      return frame.kind === "csv" ? 4 : 2;
  }
}

/** The bytes pushed since entry, at the start of each block. Only without `csv` is that fixed. */
function depths(code: Code): Map<Block, number> {
  const found = new Map<Block, number>();
  for (const block of graphOf(code).order) {
    const end = block.instructions.reduce((sum, each) => sum + growth(each), found.get(block) ?? 0);
    for (const next of successors(block)) if (!found.has(next)) found.set(next, end);
  }
  return found;
}

function transfers({ exit }: Block, next: Block | undefined): Transfer[] {
  const go = (to: Block, condition?: Condition): Transfer[] =>
    to === next && !condition ? [] : [{ kind: "transfer", to, condition, far: false }];
  if (exit.kind === "jump") return go(exit.to);
  if (exit.kind !== "branch") return [];
  if (exit.whenTrue === next) return go(exit.whenFalse, opposite(exit.condition));
  return [...go(exit.whenTrue, exit.condition), ...go(exit.whenFalse)];
}

/** The distance of each transfer's target from the word after it. */
function distances(items: Item[], frame: Frame): Map<Transfer, number> {
  const starts = new Map<Block, number>();
  const ends = new Map<Transfer, number>();
  let address = 0;
  for (const item of items) {
    if (item.kind === "label") starts.set(item.block, address);
    if (item.kind === "transfer") ends.set(item, address + 2);
    address += itemSize(item, frame);
  }
  for (const [transfer, end] of ends) ends.set(transfer, (starts.get(transfer.to) as number) - end);
  return ends;
}

function relax(items: Item[], frame: Frame): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const [transfer, distance] of distances(items, frame)) {
      if (!transfer.far && (distance < -256 || distance > 254)) transfer.far = changed = true;
    }
  }
}

/** `dec r; bne` becomes `sob`, which reaches 126 bytes back and sets no condition codes. */
function withSob(code: Code, items: Item[], frame: Frame): Item[] {
  const reach = distances(items, frame);
  const live = liveOnLeaving(code);
  return items.filter((item, at) => {
    const next = items[at + 1];
    if (item.kind !== "instruction" || next?.kind !== "transfer") return true;
    const { op, target } = item.instruction;
    const distance = reach.get(next) as number;
    if (op !== "dec" || !isRegister(target) || next.condition !== "ne") return true;
    if (distance >= 0 || distance < -128 || (live.get(item.block) as number) & FLAGS) return true;
    Object.assign(next, { counter: target.register, place: item.place, homes: item.homes });
    return false;
  });
}

export function layOut(code: Code, frame: Frame, eis: boolean): Item[] {
  const items: Item[] = [];
  const entering = depths(code);
  code.blocks.forEach((block, at) => {
    let depth = entering.get(block) ?? 0;
    items.push({ kind: "label", block, depth });
    for (const instruction of block.instructions) {
      const { place, homes } = instruction;
      items.push({ kind: "instruction", instruction, block, place, homes, depth });
      depth += growth(instruction);
    }
    const { place } = block.exit;
    if (block.exit.kind === "return") items.push({ kind: "return", block, place, depth });
    for (const transfer of transfers(block, code.blocks[at + 1])) {
      const { instructions, exit } = transfer.to;
      const returns = exit.kind === "return" && instructions.length === 0 && !transfer.condition;
      if (returns && frame.kind === "frameless")
        items.push({ kind: "return", block, place, depth });
      else items.push({ ...transfer, block, place, homes: instructions[0]?.homes, depth });
    }
  });
  relax(items, frame);
  return eis ? withSob(code, items, frame) : items;
}
