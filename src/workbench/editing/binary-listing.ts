import { disassembleFile, isV6Binary } from "../../as/disassembly.ts";
import { messageOf } from "../../formats/user-error.ts";

/** The disassembly of an a.out or an archive; for a damaged one, what is wrong with it. */
export function binaryListing(bytes: Uint8Array, path: string): string | undefined {
  try {
    return isV6Binary(bytes) ? disassembleFile(bytes, path) : undefined;
  } catch (error) {
    return `/ ${messageOf(error)}\n`;
  }
}
