// Above the table: its named views, how many series it lists, and what hides the rest.

import { X } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import type { HistoryColumn } from "../../history/columns.ts";
import type { HistoryView } from "../../history/view.ts";
import { groupDigits } from "../../model/number-text.ts";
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
      <div className="listed" tabIndex={-1}>
        <span aria-live="polite">
          <strong>{groupDigits(rows.length)}</strong> series{!isWhole && " so far"}
          {current && rows.length > 1 && <span className="meaning dim">, {current.meaning}</span>}
        </span>
        {isWhole && steady.length > 0 && (
          <button type="button" className="quiet" onClick={(event) => removeFilter(event, "threshold", 0)}>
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

type Setting = "pallet" | "extrinsic" | "threshold";

function removeFilter({ currentTarget }: MouseEvent, setting: Setting, value: string | number): void {
  // The button is about to go, and would take the keyboard's place on the page with it.
  currentTarget.parentElement?.focus({ preventScroll: true });
  setLink({ [setting]: value }, true);
}

function Chip({ setting, text }: { setting: Setting; text: string }): ReactNode {
  return (
    <button
      type="button"
      className="chip"
      aria-label={`Remove the filter ${text}`}
      onClick={(event) => removeFilter(event, setting, DEFAULT_LINK[setting])}
    >
      <span>{text}</span>
      <X />
    </button>
  );
}
