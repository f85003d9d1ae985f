import { expect } from "vitest";
import { commands } from "../../src/api/commands.ts";
import { eventually, ideTest, servedTest, textOf } from "./ide.ts";

const smallest = { viewport: { width: 1024, height: 640 } };
const long = `main()\n{\n${"\tmain();\n".repeat(200)}}\n`;

servedTest(
  "panels are docked, hidden and reached by keyboard, and stay as they were left",
  { files: { "main.c": long }, ...smallest },
  async (ide) => {
    const { page, keys } = ide;
    const box = async (name: string) => (await ide.panel(name).boundingBox())!;
    const focused = () =>
      page.evaluate(
        () => document.activeElement?.closest<HTMLElement>("[data-panel]")?.dataset.panel,
      );
    await ide.goTo("main.c", 150);
    const { width } = await box("files");

    await keys.press("Shift+F6");
    await eventually(focused).toBe("console");
    await keys.press("Shift+F6");
    await eventually(focused).toBe("files");
    await keys.press("ControlOrMeta+B");
    await eventually(focused).toBe("editor");
    await eventually(async () => (await box("editor")).x).toBeLessThan(width);
    await keys.press("ControlOrMeta+Shift+E");
    await eventually(focused).toBe("files");

    await ide.tab("Problems").dragTo(ide.panel("editor"), {
      targetPosition: { x: (await box("editor")).width - 20, y: 150 },
    });
    await eventually(async () => (await box("problems")).y).toBe((await box("editor")).y);
    await ide.panel("editor").locator(".cm-lineNumbers").getByText("150").waitFor();
    await page.getByRole("menuitem", { name: "View" }).click();
    await page.getByRole("menuitem", { name: "Debugger" }).click();
    await eventually(focused).toBe("debugger");
    expect((await box("files")).width).toBe(width);

    const before = await box("problems");
    await ide.reload();
    await eventually(() => box("problems")).toEqual(before);
    await ide.command("Reset Layout");
    await ide.panel("debugger").waitFor({ state: "detached" });
    await ide.screen.waitFor();

    const lineHeight = async () => (await ide.line("main.c", "main").boundingBox())!.height;
    const natural = await lineHeight();
    await keys.press("ControlOrMeta+=");
    await eventually(lineHeight).toBeGreaterThan(natural);
    await keys.press("ControlOrMeta+0");
    await eventually(lineHeight).toBe(natural);

    await ide.button("Welcome").click();
    await page.getByRole("button", { name: /^Lights/ }).click();
    await ide.button("PDP-11/45 · Bare machine").waitFor();
    await ide.command("Front Panel");
    await keys.press("F5");
    const knob = page.getByLabel("What the data lights show");
    await eventually(() => knob.inputValue()).toBe("display");
    await ide.button("Stop").click();
    await ide.button("Export").click();
    await ide.button("Export", ide.dialog).click();
    await ide.button("Download lights.ptap").waitFor();
  },
);

const faulty = {
  "main.c": 'int total;\n\nmain()\n{\n\tint unused;\n\n\tprintf("ready\\n");\n\ttotal = 1;\n}\n',
};
const views = Object.keys(commands).filter((id) =>
  /^view\.(files|outline|console|problems|history|assembly|addressSpace|timeline|profile|machine|frontPanel|disassembly|memory|memoryMap|devices|systemCalls)$/.test(
    id,
  ),
);
const pages = ["edit.replaceInProject", "project.settings", "help.welcome", "help.manual"];
const dialogs = [
  "view.palette",
  "project.export",
  "app.preferences",
  "project.new",
  "debug.addBreakpoint",
];

ideTest(
  "no panel or dialog has a serious fault of accessibility, in either theme",
  { files: faulty, ...smallest },
  async (ide) => {
    const { page, keys } = ide;
    const faults: string[] = [];
    const audit = async (selector: string) => {
      await page.locator(selector).getByText(/\S/).filter({ visible: true }).first().waitFor();
      for (const colorScheme of ["dark", "light"] as const) {
        await page.emulateMedia({ colorScheme });
        await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
        // A theme changes nothing but colours.
        const rules =
          colorScheme === "light" ? { runOnly: ["color-contrast", "link-in-text-block"] } : {};
        faults.push(...(await ide.accessibilityFaults(selector, rules)));
      }
    };
    await ide.goTo("main.c", 8);
    await keys.press("F9");
    await keys.press("ControlOrMeta+F");
    await keys.press("F5");
    await ide.row("Variables", "total = 0").waitFor();
    await textOf(ide.screen).toContain("ready");
    await audit("html");

    for (const id of [...views, ...pages]) {
      ide.menu(id);
      const name = { "edit.replaceInProject": "search" }[id] ?? id.split(".")[1];
      // The whole index of the manual would take axe as long as everything else.
      if (name === "manual")
        await page.getByRole("searchbox", { name: "Search the manual" }).fill("kill");
      await audit(`[data-panel=${name}]`);
    }
    for (const id of dialogs) {
      ide.menu(id);
      await audit("[role=dialog]");
      await keys.press("Escape");
      await ide.dialog.waitFor({ state: "detached" });
    }
    expect(faults).toEqual([]);
  },
);
