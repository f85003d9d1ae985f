/** Labels, whose scope is their whole function. */
import type { Token } from "../lex/token.ts";
import type { Label } from "../tree.ts";
import type { Context, FunctionState, LabelState } from "./context.ts";
import { reportRedeclared } from "./declare.ts";
import { reportMisspelt } from "./spelling.ts";

function entryFor(cx: Context, name: Token): LabelState {
  const { labels } = cx.function!;
  let entry = labels.get(cx.key(name));
  if (!entry) {
    const { text, range } = name;
    const label: Label = {
      kind: "label",
      id: cx.nextId(),
      name: text,
      addressTaken: false,
      used: false,
      range,
    };
    entry = { label, defined: false, firstUse: name };
    labels.set(cx.key(name), entry);
  }
  return entry;
}

export function useLabel(cx: Context, name: Token): Label {
  const { label } = entryFor(cx, name);
  label.used = true;
  cx.occurs(label, name, "use");
  return label;
}

export function defineLabel(cx: Context, name: Token): Label {
  const entry = entryFor(cx, name);
  const { label } = entry;
  if (entry.defined) reportRedeclared(cx, name, label, "is already a label");
  if (cx.scope.name(cx.key(name))) {
    cx.report.differsOnV6(name.range, "refuses a label with the name of a variable or function");
  }
  entry.defined = true;
  label.range = name.range;
  cx.occurs(label, name, "definition");
  return label;
}

export function finishLabels(cx: Context, { labels, variable }: FunctionState): Label[] {
  const entries = [...labels.values()];
  const defined = entries.filter((entry) => entry.defined).map((entry) => entry.label);
  for (const { firstUse } of entries.filter((entry) => !entry.defined)) {
    const message = `'${variable.name}' has no label '${firstUse.text}'`;
    reportMisspelt(cx, "undefined-label", firstUse, message, () => defined.map(({ name }) => name));
  }
  return defined;
}
