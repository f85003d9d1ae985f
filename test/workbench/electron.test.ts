/** The real Electron, wherever its binary has been downloaded. No test ever downloads it. */
import { _electron } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { installedElectron } from "../../src/cli/desktop.ts";
import { packageRoot } from "../../src/workbench/paths.ts";
import { folderWith } from "../support/sixth.ts";

test("Electron opens a project in a sandboxed page, builds it and runs it", async ({ skip }) => {
  const executablePath = installedElectron();
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  skip(executablePath === undefined, "Electron's binary has not been downloaded");
  skip(process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY, "there is no display");

  const folder = folderWith({ "main.c": "main() { return (6 * 7); }\n" });
  const env = { ...process.env, SIXTH_HOME: folderWith() };
  const app = await _electron.launch({ executablePath, args: [packageRoot, folder], env });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.getByText("main.c").first().waitFor();
  const ask = (name) =>
    page.evaluate(async (it) => (await window.sixth.request(it, {})).value, name);

  expect(await page.evaluate(() => "require" in window || "process" in window)).toBe(false);
  expect((await ask("run.start")).build).toMatchObject({ id: 1, ok: true });
  await expect
    .poll(() => ask("machine.status"), { timeout: 60_000 })
    .toMatchObject({ exitStatus: 42 });
});
