/** Opens the IDE through the built main, preload and renderer, with Chromium as its window. */
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire, register } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { MenuItemConstructorOptions } from "electron";
import { chromium } from "playwright-core";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { StandIn } from "./electron/stand-in.ts";

const nativeImport = createRequire(import.meta.url)("./electron/import.cjs");
/** SIXTH_APP names the `app` folder of a packaged application, to test in place of the checkout. */
const appFolder = process.env.SIXTH_APP ?? join(import.meta.dirname, "../..");
const mainUrl = pathToFileURL(join(appFolder, "out/main/index.js"));
const standIns: object[] = [];

export function launchChromium(executablePath: string) {
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export interface DesktopOptions extends BrowserContextOptions {
  /** By default the last project, or the first example. */
  folder?: string;
  /** The user's data folder. By default a new one, which `close` removes. */
  home?: string;
}

/** The main process runs inside this one, so open one IDE at a time. */
export async function openDesktop(
  browser: Browser,
  { folder, home, ...options }: DesktopOptions = {},
) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 860 }, ...options });
  const page = await context.newPage();
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));

  const electron = new StandIn(page);
  if (standIns.length === 0) register("./electron/hooks.js", import.meta.url);
  Object.assign(globalThis, { electronStandIns: standIns });
  const launch = standIns.push(electron.exports()) - 1;
  const dataFolder = home ?? mkdtempSync(join(tmpdir(), "sixth-home-"));
  process.env.SIXTH_HOME = dataFolder;
  const { argv } = process;
  Object.assign(process, {
    argv: ["electron", ".", ...(folder ? [folder] : [])],
    defaultApp: true,
  });
  const shown = once(electron.window, "show");
  await nativeImport(`${mainUrl.href}?launch=${launch}`).finally(() => (process.argv = argv));
  await shown;
  const quit = once(electron.app, "quit");

  return {
    page,
    electron,
    home: dataFolder,
    /** Uncaught errors in the page, and whatever it gave to `console.error`. */
    errors,
    quit,
    /** Chooses the native menu item of a command. */
    menu(id: string) {
      const items = electron.menu.flatMap(
        ({ submenu }) => (submenu ?? []) as MenuItemConstructorOptions[],
      );
      (items.find((item) => item.id === id)!.click as () => void)();
    },
    /** Closes the window if it is open, without saving unless another answer is queued. */
    async close() {
      electron.answers.push(/^(Keep for Later|Don't Save)$/);
      electron.fire(electron.window, "close");
      await quit;
      await context.close();
      if (home === undefined) rmSync(dataFolder, { recursive: true, force: true });
    },
  };
}
