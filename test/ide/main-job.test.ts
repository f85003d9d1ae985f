import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { Volume } from "../../src/filesystem/volume.ts";
import { folderWith } from "../support/sixth.ts";
import { ideTest, textOf } from "./ide.ts";

ideTest(
  "a newcomer edits the example, talks to it, debugs it, finds it in History and exports it",
  {},
  async (ide) => {
    const { page, keys } = ide;
    await ide.row("Project files", "main.c").waitFor();
    await ide.screen.waitFor();

    await ide.line("main.c", '"hello, %s').click();
    await keys.press("End");
    await keys.type('\nprintf("from 1975\\n");');
    await ide.button("Run").click();
    await textOf(ide.screen).toContain("What is your name?");
    await keys.type("Dennix");
    await keys.press("Backspace");
    await keys.type("s\n");
    await textOf(ide.screen).toMatch(/hello, Dennis\s+from 1975\s+Your name has 6 letters/);
    await textOf(ide.state).toBe("Exited with status 0");

    await ide.goTo("main.c", 49);
    await ide.clickGutter("main.c", "total =+ 1");
    await keys.press("F5");
    await textOf(ide.screen).toMatch(/^What is your name\?\s*$/);
    await keys.type("Ken\n");
    await ide.row("Call stack", "count main.c:50").waitFor();
    await ide.row("Call stack", "main main.c:19").waitFor();
    await ide.row("Variables", "total = 0").waitFor();
    await ide.row("Variables", /^name = "Ken"/).waitFor();
    await ide.button("Continue").click();
    await ide.row("Variables", "total = 1").waitFor();
    await ide.row("Variables", "Registers").click();
    await ide.row("Variables", /^pc = /).waitFor();
    await ide.button("Stop").click();
    await textOf(ide.state).toBe("Ready");

    ide.menu("view.history");
    await ide.row("Builds", /^Build 1, .* bytes$/).click();
    await textOf(ide.panel("history")).toContain("hello, Dennis");

    const pack = join(folderWith(), "hello.rk05");
    ide.electron.answers.push(pack);
    await ide.button("Export").click();
    await ide.button("Export", ide.dialog).click();
    await page.getByRole("dialog", { name: "Exported" }).waitFor();
    const volume = Volume.open(readFileSync(pack));
    expect(Buffer.from(volume.readFile("/usr/bin/hello")).includes("from 1975")).toBe(true);
  },
);
