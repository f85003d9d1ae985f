import { type Errand, writeBytes } from "./errands.ts";

export function* runTool([name]: string[]): Errand<number> {
  yield* writeBytes(2, new TextEncoder().encode(`${name}: the host has no such tool\n`));
  return 1;
}
