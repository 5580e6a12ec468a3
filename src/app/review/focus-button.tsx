import type { MouseEvent, ReactNode } from "react";
import { pickRows, usePage } from "../state/store.ts";

/** How much of the table a click brings into sight. */
const TABLE_GLIMPSE = 280;

interface FocusButtonProps {
  readonly id: string;
  readonly aliases?: readonly string[];
  readonly className: string;
  readonly title?: string;
  readonly children: ReactNode;
}

function revealTable(): void {
  const top = document.querySelector(".filters")?.getBoundingClientRect().bottom ?? 0;
  const behavior = matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth";
  if (top + TABLE_GLIMPSE > innerHeight) scrollBy({ top: top + TABLE_GLIMPSE - innerHeight, behavior });
}

/** Narrows the table to the rows of a cause, a drift or a kind of finding. */
export function FocusButton({ id, aliases, className, title, children }: FocusButtonProps): ReactNode {
  const isOn = usePage(({ link }) => link.focus === id || aliases?.includes(link.focus) === true);
  const press = (event: MouseEvent): void => {
    pickRows(isOn ? {} : { focus: id });
    // From the keyboard, scrolling would take the focus out of sight.
    if (!isOn && event.detail > 0) requestAnimationFrame(revealTable);
  };
  return (
    <button type="button" className={className} title={title} aria-pressed={isOn} onClick={press}>
      {children}
    </button>
  );
}
