import type { ReactNode } from "react";
import { describeEmpty } from "../../report/words/counts.ts";
import { activeFilters } from "../../report/words/filters.ts";
import type { ReviewedView } from "../../review/types.ts";
import { clearFilters, setLink } from "../state/store.ts";

/** In the table's place: why it is empty, and the way on. */
export function NoRows({ view }: { view: ReviewedView }): ReactNode {
  const isFolded = view.rows.length > 0;
  const [label, act] = isFolded
    ? ["List them", () => setLink({ showsDrift: true }, true)]
    : activeFilters(view).length > 0
      ? ["Clear the filters", clearFilters]
      : [view.named.length > 0 && "List every row", () => setLink({ threshold: 0 }, true)];
  return (
    <section className="status">
      <p role="status">{isFolded ? "Every row that moved did so within its runtime's drift." : describeEmpty(view)}</p>
      {label && (
        <button type="button" onClick={act}>
          {label}
        </button>
      )}
    </section>
  );
}
