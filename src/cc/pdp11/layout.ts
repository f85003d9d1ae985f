/** Blocks become one run of text: exits turn into branches, each as short as its reach allows. */
import { opposites, type Place } from "../ir/ir.ts";
import { graphOf, isRegister, successors } from "./code.ts";
import type { Block, Code, Condition } from "./code.ts";
import { growth, type Frame } from "./frame.ts";
import { liveOnLeaving } from "./liveness.ts";
import { FLAGS } from "./opcodes.ts";
import { distances, relax, relay } from "./reach.ts";
import type { Item } from "./items.ts";

function opposite(condition: Condition): Condition {
  if (condition === "mi" || condition === "pl") return condition === "mi" ? "pl" : "mi";
  return opposites[condition];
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

/** The branches that leave a block, given the one that comes next in the text. */
function transfers({ exit }: Block, next: Block | undefined): [to: Block, condition?: Condition][] {
  if (exit.kind === "jump") return exit.to === next ? [] : [[exit.to]];
  if (exit.kind !== "branch") return [];
  const { condition, whenTrue, whenFalse } = exit;
  if (whenTrue === next) return [[whenFalse, opposite(condition)]];
  return whenFalse === next ? [[whenTrue, condition]] : [[whenTrue, condition], [whenFalse]];
}

/** `dec r; bne` becomes `sob`, which reaches 126 bytes back and sets no condition codes. */
function withSob(code: Code, items: Item[], frame: Frame): Item[] {
  const isCountDown = (item: Item, at: number): boolean =>
    item.kind === "instruction" &&
    item.instruction.op === "dec" &&
    items[at + 1]?.kind === "transfer";
  if (!items.some(isCountDown)) return items;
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

/** With `nowhere`, the place for code of no one line, far branches may share a way. */
export function layOut(code: Code, frame: Frame, eis: boolean, nowhere?: Place): Item[] {
  let items: Item[] = [];
  const entering = frame.kind === "frameless" ? depths(code) : undefined;
  code.blocks.forEach((block, at) => {
    let depth = entering?.get(block) ?? 0;
    items.push({ kind: "label", block, depth });
    for (const instruction of block.instructions) {
      const { place, homes } = instruction;
      items.push({ kind: "instruction", instruction, block, place, homes, depth });
      depth += growth(instruction);
    }
    const { place } = block.exit;
    if (block.exit.kind === "return") items.push({ kind: "return", block, place, depth });
    for (const [to, condition] of transfers(block, code.blocks[at + 1])) {
      const returns = to.exit.kind === "return" && to.instructions.length === 0 && !condition;
      const homes = to.instructions[0]?.homes;
      if (returns && frame.kind === "frameless")
        items.push({ kind: "return", block, place, depth });
      else items.push({ kind: "transfer", to, condition, far: false, block, place, homes, depth });
    }
  });
  if (relax(items, frame) && nowhere) items = relay(items, frame, nowhere);
  return eis ? withSob(code, items, frame) : items;
}
