/** The built-in system's manual, read from its sources. */
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { type ManualPage, manualSections, parseManualPage } from "../../formats/manual.ts";
import { decodeText } from "../../formats/source-text.ts";
import { systemSources } from "../paths.ts";

/** Every page, in order of section and name. */
export function readManual(): ManualPage[] {
  return [...manualSections.keys()].flatMap((section) => {
    const folder = join(systemSources, "manual", section);
    const names = existsSync(folder) ? readdirSync(folder).sort() : [];
    return names.map((name) =>
      parseManualPage(section, decodeText(readFileSync(join(folder, name))).text),
    );
  });
}
