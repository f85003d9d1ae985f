/** What only the IDE does, as a program that starts quickly enough to be killed a hundred times. */
import { readFileSync } from "node:fs";
import { join } from "node:path";

const [job, root] = process.argv.slice(2);

if (job === "save") {
  const { saveDocument } = await import("../../../src/workbench/editing/documents.ts");
  const { Drafts } = await import("../../../src/workbench/editing/drafts.ts");
  const drafts = new Drafts(root);
  for (const path of ["a.s", "b.s", "c.s"]) {
    const edit = { path, text: `/ new ${path}\n`.repeat(500), base: "changed on disk" };
    drafts.put(edit);
    saveDocument(join(root, path), { ...edit, keepBoth: true });
    drafts.discard(path);
  }
} else {
  const { runProgram } = await import("../../../src/workbench/guest/index.ts");
  const { saveOverlay } = await import("../../../src/workbench/running/overlays.ts");
  const { guest } = runProgram("/bin/sh", {
    system: { kind: "builtin", persistent: true },
    input: "echo new >score\n",
  });
  const pack = join(root, "my.dsk");
  saveOverlay(pack, readFileSync(pack), guest.machine.mediumImage("rk1"));
  guest.stop();
}
