import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assemble } from "../../src/as/assemble.ts";

const folder = join(import.meta.dirname, "../cases/v6as");
const read = (name) => readFileSync(join(folder, name), "latin1");

test.each(readdirSync(folder).filter((name) => name.endsWith(".s")))(
  "%s gives the bytes that V6's as gave",
  (name) => {
    const { object, diagnostics } = assemble([{ path: name, text: read(name) }]);
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    const recorded = read(name.replace(/s$/, "aout.hex")).replace(/\s/g, "");
    expect(Buffer.from(object).toString("hex")).toBe(recorded);
  },
);
