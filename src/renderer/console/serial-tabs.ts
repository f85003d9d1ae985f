import { CONSOLE } from "../../api/machine.ts";
import { openPanel, openPanels, removePanel } from "../shell/layout.ts";
import { useMachine } from "../state/machine.ts";

/** Gives each serial line of the machine a tab beside the console, for as long as it has the line. */
export function followSerialLines(): void {
  useMachine.subscribe(({ lines }, before) => {
    for (const { id, title } of lines) {
      const fresh = id !== CONSOLE && !before.lines.some((line) => line.id === id);
      if (fresh) openPanel("console", { subject: id, title, how: "behind" });
    }
    for (const { id, subject } of openPanels("console")) {
      if (subject !== "" && !lines.some((line) => line.id === subject)) removePanel(id);
    }
  });
}
