import { type ReactNode, useState } from "react";
import { groupDigits } from "../../model/number-text.ts";

interface FoldedListProps<T> {
  readonly items: readonly T[];
  readonly shown: number;
  readonly noun: string;
  /** Gives an `li`. */
  readonly children: (item: T) => ReactNode;
}

/** A list that shows its first items, and the rest on request. */
export function FoldedList<T>({ items, shown, noun, children }: FoldedListProps<T>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <ul className={isOpen ? "entries open" : "entries"} tabIndex={isOpen ? 0 : undefined}>
        {(isOpen ? items : items.slice(0, shown)).map(children)}
      </ul>
      {items.length > shown && (
        <button type="button" className="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? "Show fewer" : `Show all ${groupDigits(items.length)} ${noun}`}
        </button>
      )}
    </>
  );
}
