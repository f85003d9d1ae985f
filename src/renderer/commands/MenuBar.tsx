/** The menus in a browser. The desktop has native ones, made from the same list. */
import * as Radix from "@radix-ui/react-menubar";
import { Fragment, useRef } from "react";
import type { ReactElement } from "react";
import { commands, menus } from "../../api/commands.ts";
import type { CommandId } from "../../api/commands.ts";
import { giveFocus } from "../components/focus.ts";
import { commandIds, isEnabled, keysOf, runCommand } from "./registry.ts";

function Items({
  menu,
  choose,
}: {
  menu: string;
  choose: (id: CommandId) => void;
}): ReactElement[] {
  const ids = commandIds.filter((id) => commands[id].menu === menu);
  return ids.map((id, index) => (
    <Fragment key={id}>
      {index > 0 && commands[ids[index - 1]].group !== commands[id].group && (
        <Radix.Separator className="menu-separator" />
      )}
      <Radix.Item className="menu-item" disabled={!isEnabled(id)} onSelect={() => choose(id)}>
        {commands[id].title}
        <span className="muted">{keysOf(id)}</span>
      </Radix.Item>
    </Fragment>
  ));
}

export function MenuBar(): ReactElement {
  // A command runs once the menu has closed and the focus is back where the user was working.
  const chosen = useRef<CommandId>(undefined);
  const workplace = useRef<HTMLElement>(undefined);
  const noteWorkplace = (element: EventTarget | null): void => {
    if (element instanceof HTMLElement && element.closest("main")) workplace.current = element;
  };
  const runChoice = (event: Event): void => {
    const id = chosen.current;
    if (!id) return;
    chosen.current = undefined;
    event.preventDefault();
    if (workplace.current) giveFocus(workplace.current);
    runCommand(id);
  };
  return (
    <Radix.Root
      className="menu-bar"
      aria-label="Menus"
      onFocus={(event) => noteWorkplace(event.relatedTarget)}
    >
      {menus.map((menu) => (
        <Radix.Menu key={menu}>
          <Radix.Trigger className="menu-title">{menu}</Radix.Trigger>
          <Radix.Portal>
            <Radix.Content className="menu" sideOffset={4} onCloseAutoFocus={runChoice}>
              <Items menu={menu} choose={(id) => (chosen.current = id)} />
            </Radix.Content>
          </Radix.Portal>
        </Radix.Menu>
      ))}
    </Radix.Root>
  );
}
