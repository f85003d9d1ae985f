/** The user's own preferences, which hold for every project. */
import { z } from "zod";

export const settingsSchema = z.object({
  theme: z.enum(["system", "light", "dark"]),
  consoleTheme: z.enum(["green", "amber", "paper"]),
  /** 1 is the natural size. */
  zoom: z.number().min(0.5).max(3),
  /** "period" leaves erase, kill and interrupt as #, @ and Delete. */
  keys: z.enum(["modern", "period"]),
  /** Keep the console's eighth bit and its padding. */
  eightBit: z.boolean(),
  /** Pace the machine and its console as in 1975. */
  periodSpeed: z.boolean(),
  radix: z.enum(["decimal", "octal", "hex"]),
  /** Have the console announce its output. */
  screenReader: z.boolean(),
});

export type Settings = z.infer<typeof settingsSchema>;

export const defaultSettings: Settings = {
  theme: "system",
  consoleTheme: "green",
  zoom: 1,
  keys: "modern",
  eightBit: false,
  periodSpeed: false,
  radix: "decimal",
  screenReader: false,
};
