/**
 * Vitest reaches every imported name through a getter, which makes the emulator several times
 * slower. Its modules have no import cycles and no `export let`, so constants will do.
 */
import type { Plugin } from "vitest/config";

const NAMED_IMPORT = /^import (\{[^}]*\}) from ("\.[^"]+");/gm;

export const plainImports: Plugin = {
  name: "plain-imports",
  enforce: "post",
  transform(code, id) {
    if (!/\/src\/(machine|isa)\/.*\.ts$/.test(id) || id.includes("/node_modules/"))
      return undefined;
    const plain = code.replace(NAMED_IMPORT, (_, names: string, from: string, at: number) => {
      const pattern = names.replaceAll(" as ", ": ");
      return `import * as module${at} from ${from}; const ${pattern} = module${at};`;
    });
    // Every line stays where it was, so the source map still holds.
    return { code: plain, map: null };
  },
};
