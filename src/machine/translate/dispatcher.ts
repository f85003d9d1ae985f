/** The WebAssembly loop that goes from one region's function to the next without JavaScript. */
import {
  BAD_WORD,
  BINDINGS,
  cachesOf,
  FETCH_CACHE,
  FUEL,
  LINE_SHIFT,
  MAP_STAMPS,
  PC,
  PSW,
} from "../storage.ts";
import * as w from "./wasm.ts";

const [MODE, CACHE, AT, FUEL_BEFORE] = [0, 1, 2, 3];

/**
 * Runs translated code from the PC. It gives 0 when the interpreter must run the next instruction,
 * and 1 when it finds no binding that is ready. `entries` is the distance to the table of bindings.
 */
export function makeDispatcher(imports: w.Imports, entries: number): () => number {
  const again = new w.Label();
  const at = w.get(AT);
  const line = w.shl(w.shr(w.cell(PC), LINE_SHIFT), 2);
  const cached = w.load32(w.add(w.get(CACHE), line), 4 * (cachesOf(0) + FETCH_CACHE));
  const stamp = w.load32(w.shl(w.get(MODE), 2), 4 * MAP_STAMPS);
  const body = [
    w.set(MODE, w.shr(w.cell(PSW), 14)),
    w.set(CACHE, w.mul(w.get(MODE), 4 * (cachesOf(1) - cachesOf(0)))),
    w.loop(again, [
      w.when(w.and(w.tee(AT, w.add(cached, w.cell(PC))), BAD_WORD), w.result(1)),
      w.when(w.isZero(w.tee(AT, w.shl(w.load16(at, entries), 3))), w.result(1)),
      w.when(w.differs(w.load32(at, BINDINGS), stamp), w.result(1)),
      w.set(FUEL_BEFORE, w.cell(FUEL)),
      w.when(w.isZero(w.callTable(w.load32(at, BINDINGS + 4))), w.result(0)),
      w.brIf(again, w.differs(w.get(FUEL_BEFORE), w.cell(FUEL))),
    ]),
    w.push(0),
  ];
  const locals = [w.I32, w.I32, w.I32, w.I32];
  return w.instantiate([{ parameters: [], result: w.I32, locals, body }], imports);
}
