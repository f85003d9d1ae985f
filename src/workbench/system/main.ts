/** What build/make.js runs to bring out/system up to date. */
import { UserError } from "../../formats/user-error.ts";
import { buildSystem } from "./build.ts";

try {
  buildSystem(() => process.stderr.write("Building the PDP-11's system.\n"));
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exitCode = 1;
}
