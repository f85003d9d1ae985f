/** Electron's side of the IDE, against the stand-in. The page itself is tested in test/ide. */
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, vi } from "vitest";
import { REQUEST_CHANNEL } from "../../src/api/channels.ts";
import { commands } from "../../src/api/commands.ts";
import { launchChromium, openDesktop } from "../support/desktop.ts";
import { findProgram, testWith } from "../support/outside.ts";
import { folderWith } from "../support/sixth.ts";
import { patience } from "../support/workbench.ts";

const chromium = findProgram("chromium", "chromium-browser", "google-chrome");
const test = testWith("chromium", chromium);
const browser = chromium && (await launchChromium(chromium));
afterAll(() => browser?.close());

const ask = (page, name, params = {}) =>
  page.evaluate(async (call) => (await window.sixth.request(...call)).value, [name, params]);

test("the window is sandboxed, goes nowhere else, and only its own page is answered", async () => {
  const ide = await openDesktop(browser);
  const { electron, page } = ide;
  expect(await ask(page, "project.current")).toMatchObject({ name: "hello" });
  expect(await page.evaluate(() => Object.keys(window.sixth))).toEqual(["request", "listen"]);
  expect(electron.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(electron.openWindow({ url: "https://example.invalid/" })).toEqual({ action: "deny" });
  expect(electron.fire(electron.contents, "will-navigate", { url: "file:///etc/" })).toBe(false);
  const handle = electron.handlers.get(REQUEST_CHANNEL);
  for (const senderFrame of [null, { url: electron.frame.url }]) {
    expect(() => handle({ senderFrame }, "files.list", {})).toThrow("own page");
  }
  await expect(page.addScriptTag({ content: "window.inline = 1" })).rejects.toThrow(
    "Content Security",
  );

  const ids = electron.menu.flatMap(({ submenu = [] }) => submenu.flatMap(({ id }) => id ?? []));
  expect(new Set(ids)).toEqual(new Set(Object.keys(commands)));

  electron.app.emit("second-instance", {}, [], "", { folder: folderWith({}, "second") });
  // The page loads afresh for the new project, which can cut a question short.
  await expect.poll(() => ask(page, "project.current"), patience).toMatchObject({ name: "second" });
  await ide.close();
});

test("closing with unsaved work asks, and saves it if told to", async () => {
  const folder = folderWith({ "a.c": "", notes: "old" });
  const place = readFileSync(join(import.meta.dirname, "../fixtures/version-1/home/window.json"));
  const home = folderWith({ "window.json": place });
  const { electron, page, quit } = await openDesktop(browser, { folder, home });
  expect(electron.options).toMatchObject({ x: 10, y: 20, width: 1100, height: 700 });
  rmSync(join(home, "window.json"));
  const { version: base } = await ask(page, "files.read", { path: "notes" });
  await ask(page, "drafts.put", { path: "notes", text: "new", base });
  electron.answers.push("Cancel", "Save");
  electron.fire(electron.window, "close");
  await vi.waitUntil(() => electron.messages.length === 1, 20_000);
  expect(await ask(page, "drafts.list")).toHaveLength(1);
  electron.fire(electron.window, "close");
  await quit;
  expect(electron.messages[0].message).toBe("Save the changes to notes?");
  expect(readFileSync(join(folder, "notes"), "utf8")).toBe("new");
  expect(JSON.parse(readFileSync(join(home, "window.json"), "utf8")).bounds.width).toBe(1100);
});
