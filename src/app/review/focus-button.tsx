import type { MouseEvent, ReactNode } from "react";
import { revealRows } from "../common/rows-focus.ts";
import { pickRows, usePage } from "../state/store.ts";

interface FocusButtonProps {
  readonly id: string;
  readonly aliases?: readonly string[];
  readonly className: string;
  readonly title?: string;
  readonly children: ReactNode;
}

/** Narrows the table to the rows of a cause, a drift or a kind of finding. */
export function FocusButton({ id, aliases, className, title, children }: FocusButtonProps): ReactNode {
  const isOn = usePage(({ link }) => link.focus === id || aliases?.includes(link.focus) === true);
  const press = (event: MouseEvent): void => {
    pickRows(isOn ? {} : { focus: id });
    // From the keyboard, scrolling would take the focus out of sight.
    if (event.detail > 0) revealRows();
  };
  return (
    <button type="button" className={className} title={title} aria-pressed={isOn} onClick={press}>
      {children}
    </button>
  );
}
