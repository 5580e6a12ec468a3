// Above the table: its named views, how many series it lists, and what hides the rest.

import type { MouseEvent, ReactNode } from "react";
import type { HistoryColumn } from "../../history/columns.ts";
import type { HistoryView } from "../../history/view.ts";
import { groupDigits } from "../../model/number-text.ts";
import { Chip } from "../results/filter-chips.tsx";
import { DEFAULT_LINK } from "../state/link.ts";
import { setLink, usePage } from "../state/store.ts";

const VIEWS: readonly { readonly order: HistoryColumn; readonly name: string; readonly meaning: string }[] = [
  { order: "moved", name: "Moved most", meaning: "large and recent moves beyond drift first" },
  { order: "creep", name: "Creep", meaning: "largest sum of small rises first" },
];

interface HistoryStateProps {
  readonly view: HistoryView;
  readonly isWhole: boolean;
  readonly isForge: boolean;
}

export function HistoryState({ view: { rows, steady, filters }, isWhole, isForge }: HistoryStateProps): ReactNode {
  const link = usePage((page) => page.link);
  const current = VIEWS.find(({ order }) => order === link.order && !link.isReversed);
  return (
    <>
      <div className="joined">
        {VIEWS.map(({ order, name }) => (
          <button
            key={order}
            type="button"
            aria-pressed={order === current?.order}
            onClick={() => setLink({ order, isReversed: false }, true)}
          >
            {name}
          </button>
        ))}
      </div>
      <div className="filter-state" tabIndex={-1}>
        <span aria-live="polite">
          <strong>{groupDigits(rows.length)}</strong> series{!isWhole && " so far"}
          {current && rows.length > 1 && <span className="meaning dim">, {current.meaning}</span>}
        </span>
        {isWhole && steady.length > 0 && (
          <button type="button" className="quiet" onClick={showAll}>
            Show {groupDigits(steady.length)} under {filters.threshold}%
          </button>
        )}
        {link.pallet && !isForge && <Chip setting="pallet" text={`pallet ${link.pallet}`} />}
        {link.extrinsic && <Chip setting="extrinsic" text={`extrinsic ${link.extrinsic}`} />}
        {link.threshold !== DEFAULT_LINK.threshold && (
          <Chip setting="threshold" text={`threshold ${link.threshold}%`} />
        )}
      </div>
    </>
  );
}

function showAll({ currentTarget }: MouseEvent): void {
  // The button is about to go, and would take the keyboard's place on the page with it.
  currentTarget.parentElement?.focus({ preventScroll: true });
  setLink({ threshold: 0 }, true);
}
