/** Memory references, as protocol.ts describes them. */
import { UserError } from "../../formats/user-error.ts";
import type { Mode, Space } from "../../machine/types.ts";
import type { Context } from "../frames.ts";
import type { Memory } from "../memory.ts";
import type { Image } from "../program/image.ts";
import type { Target } from "../target.ts";
import { parseNumber } from "../values/text.ts";

export interface Referenced {
  memory: Memory;
  space: Space;
  address: number;
  /** Absent for physical memory. */
  mode?: Mode;
  image?: Image;
}

export function hex(address: number): string {
  return `${address < 0 ? "-" : ""}0x${Math.abs(address).toString(16)}`;
}

/** `context` is the stopped program's. An address may also be one of its symbols. */
export function resolveReference(target: Target, context: Context, reference: string): Referenced {
  const [, prefix = "", text] = /^(?:(physical|kernel|user|text):)?(.*)$/s.exec(reference.trim())!;
  const other = prefix === "user" ? target.process(context.pid) : undefined;
  const view: Omit<Referenced, "address" | "space"> =
    prefix === "physical"
      ? { memory: target.physicalMemory() }
      : prefix === "kernel"
        ? { memory: target.virtualMemory("kernel"), mode: "kernel", image: target.kernel }
        : (other ??
          (prefix === "user" ? { memory: target.virtualMemory("user"), mode: "user" } : context));
  const address = parseNumber(text) ?? view.image?.label(text)?.address;
  if (address === undefined) throw new UserError(`"${reference}" is not an address`);
  const { memory, mode, image } = view;
  return { memory, mode, image, address, space: prefix === "text" ? "instruction" : "data" };
}
