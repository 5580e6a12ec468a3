// What the table's figures rest on, folded: the runtimes' medians, the prices and the gaps.

import { ChevronRight } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { HistoryView } from "../../history/view.ts";
import { plural } from "../../model/number-text.ts";
import { describeGaps, describePrices, FILTERED_DRIFT } from "../../report/words/history.ts";
import { Prose } from "../common/notice.tsx";
import { setLink, usePage } from "../state/store.ts";
import { RuntimeLines } from "./runtime-lines.tsx";

type Note = "medians" | "prices" | "gaps";

interface HistoryNotesProps {
  readonly view: HistoryView;
  readonly isWhole: boolean;
  readonly isForge: boolean;
}

export function HistoryNotes({ view, isWhole, isForge }: HistoryNotesProps): ReactNode {
  const [open, setOpen] = useState<Note>();
  const db = usePage((page) => page.link.db);
  const hasOwnPrices = db.trim().toLowerCase() === "runtime";
  const gaps = useMemo(() => (isWhole ? describeGaps(view) : []), [view, isWhole]);
  const hasPrices = view.history.series.some(({ format }) => format === "substrate");
  const fold = (note: Note, label: string): ReactNode => (
    <button
      type="button"
      className={`quiet fold ${note}`}
      aria-expanded={open === note}
      onClick={() => setOpen(open === note ? undefined : note)}
    >
      <ChevronRight />
      {label}
    </button>
  );
  return (
    <>
      <div className="folds">
        {gaps.length > 0 && fold("gaps", plural(gaps.length, "gap"))}
        {view.runtimes.length > 0 && fold("medians", "Medians")}
        {hasPrices && fold("prices", hasOwnPrices ? "Runtimes' own prices" : "One price for all")}
      </div>
      {open === "gaps" && gaps.length > 0 && (
        <section className="panel" aria-label="Gaps">
          <Sentences texts={gaps} />
        </section>
      )}
      {open === "medians" && <RuntimeLines view={view} />}
      {open === "prices" && (
        <section className="panel" aria-label="Prices">
          <h2>
            The price of storage <span className="dim">Each series has one price and one point in all revisions.</span>
          </h2>
          <Sentences texts={describePrices(view.history)} />
          {!hasOwnPrices && (
            <button type="button" className="quiet" onClick={() => setLink({ db: "runtime" }, true)}>
              Use each runtime's own
            </button>
          )}
        </section>
      )}
      {isForge && view.filters.pallet && <p className="whole-line dim">{FILTERED_DRIFT}</p>}
    </>
  );
}

function Sentences({ texts }: { texts: readonly string[] }): ReactNode {
  return (
    <ul className="sentences">
      {texts.map((text) => (
        <li key={text}>
          <Prose text={text} />
        </li>
      ))}
    </ul>
  );
}
