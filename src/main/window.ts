/** The window, which opens where it was last closed. */
import { join } from "node:path";
import { BrowserWindow, screen } from "electron";
import type { Rectangle } from "electron";
import { z } from "zod";
import { explainFailure } from "../workbench/failure.ts";
import { dataFolder, packageRoot } from "../workbench/paths.ts";
import { JsonFile } from "../workbench/storage/json-file.ts";

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  maximized: z.boolean(),
});

/** The display that it was on may have been unplugged. */
function isOnScreen({ x, y, width, height }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        x < area.x + area.width &&
        area.x < x + width &&
        y < area.y + area.height &&
        area.y < y + height,
    );
}

export function createWindow(): BrowserWindow {
  const file = new JsonFile(join(dataFolder(), "window.json"), placeSchema);
  const place = file.read();
  const window = new BrowserWindow({
    ...(place && isOnScreen(place.bounds) ? place.bounds : { width: 1360, height: 860 }),
    minWidth: 800,
    minHeight: 560,
    show: false,
    title: "Sixth",
    icon: join(packageRoot, "build", "icon.png"),
    webPreferences: {
      preload: join(packageRoot, "out", "preload", "index.cjs"),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once("ready-to-show", () => (place?.maximized ? window.maximize() : window.show()));
  window.on("close", () => {
    try {
      file.write({ bounds: window.getNormalBounds(), maximized: window.isMaximized() });
    } catch (error) {
      console.error(`sixth: the window's place was not saved: ${explainFailure(error)}`);
    }
  });
  return window;
}
