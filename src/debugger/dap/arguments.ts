/** The arguments that each request cannot do without. */
import type { DebugProtocol as P } from "@vscode/debugprotocol";
import { UserError } from "../../formats/user-error.ts";

type Kind = "string" | "number" | "object" | "list";

const required = new Map<string, Record<string, Kind>>(
  Object.entries<Record<string, Kind>>({
    breakpointLocations: { source: "object", line: "number" },
    completions: { text: "string", column: "number" },
    dataBreakpointInfo: { name: "string" },
    disassemble: { memoryReference: "string", instructionCount: "number" },
    evaluate: { expression: "string" },
    readMemory: { memoryReference: "string", count: "number" },
    setBreakpoints: { source: "object" },
    setDataBreakpoints: { breakpoints: "list" },
    setExpression: { expression: "string", value: "string" },
    setFunctionBreakpoints: { breakpoints: "list" },
    setInstructionBreakpoints: { breakpoints: "list" },
    setVariable: { variablesReference: "number", name: "string", value: "string" },
    variables: { variablesReference: "number" },
    writeMemory: { memoryReference: "string", data: "string" },
    "sixth/input": { text: "string" },
    "sixth/lastWrite": { expression: "string" },
    "sixth/runTo": { path: "string", line: "number" },
    "sixth/seek": { position: "number" },
  }),
);

/** Some clients send null for what they leave out. */
export function checkedArguments({ command, arguments: given }: P.Request): object {
  const args = Object.fromEntries(
    Object.entries(given ?? {}).filter(([, value]) => value !== null),
  );
  for (const [name, kind] of Object.entries(required.get(command) ?? {})) {
    if ((Array.isArray(args[name]) ? "list" : typeof args[name]) !== kind) {
      throw new UserError(`${command} needs "${name}", ${kind === "object" ? "an" : "a"} ${kind}`);
    }
  }
  return args;
}

/** A client's number, made whole and brought into range. */
export function within(number: number, least: number, most: number): number {
  return Math.min(Math.max(Math.trunc(number) || 0, least), most);
}
