/** The user's settings, and whatever the page asks to have remembered. */
import { join } from "node:path";
import { z } from "zod";
import { defaultSettings, settingsSchema } from "../../api/settings.ts";
import type { Settings } from "../../api/settings.ts";
import { dataFolder } from "../paths.ts";
import { generatedPath } from "../storage/generated.ts";
import { JsonFile } from "../storage/json-file.ts";
import type { Context, Handlers } from "./context.ts";

const stateSchema = z.object({ values: z.record(z.string(), z.unknown()) });

const settingsFile = (): JsonFile<Partial<Settings>> =>
  new JsonFile(join(dataFolder(), "settings.json"), settingsSchema.partial());

export function readSettings(): Settings {
  return { ...defaultSettings, ...settingsFile().read() };
}

export function preferenceHandlers(
  context: Context,
  onChange: () => void,
): Handlers<"settings" | "state"> {
  const stateFile = (scope: string): JsonFile<z.infer<typeof stateSchema>> => {
    const name = "state.json";
    const path =
      scope === "user" ? join(dataFolder(), name) : generatedPath(context.workspace().root, name);
    return new JsonFile(path, stateSchema);
  };
  return {
    "settings.get": readSettings,
    "settings.set": (changes) => {
      const given = Object.entries(changes).filter(([, value]) => value !== undefined);
      settingsFile().write({ ...settingsFile().read(), ...Object.fromEntries(given) });
      const settings = readSettings();
      context.emit("settings", settings);
      onChange();
      return settings;
    },
    "state.get": ({ scope, key }) => {
      const values = stateFile(scope).read()?.values ?? {};
      return Object.hasOwn(values, key) ? values[key] : null;
    },
    "state.set": ({ scope, key, value }) => {
      const file = stateFile(scope);
      file.write({ values: { ...file.read()?.values, [key]: value } });
    },
  };
}
