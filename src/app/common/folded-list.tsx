import { type ReactNode, useState } from "react";
import { plural } from "../../model/number-text.ts";

interface FoldedListProps<T> {
  readonly items: readonly T[];
  readonly shown: number;
  readonly noun: string;
  readonly className?: string;
  /** Ends the open list. */
  readonly footer?: ReactNode;
  /** Gives an `li`. */
  readonly children: (item: T) => ReactNode;
}

/** A list that shows its first items, and the rest on request. */
export function FoldedList<T>({
  items,
  shown,
  noun,
  className = "entries",
  footer,
  children,
}: FoldedListProps<T>): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <ul className={className}>{(isOpen ? items : items.slice(0, shown)).map(children)}</ul>
      {isOpen && footer}
      {items.length > shown && (
        <button type="button" className="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? "Show fewer" : `Show ${plural(items.length - shown, `more ${noun}`)}`}
        </button>
      )}
    </>
  );
}
