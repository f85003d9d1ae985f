/** A function as one run of text: labels, instructions, and the branches between its blocks. */
import type { Place } from "../ir/ir.ts";
import type { Block, Condition, Home, Instruction } from "./code.ts";
import type { Frame } from "./frame.ts";
import { sizeOf } from "./opcodes.ts";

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
