import type { ReactNode } from "react";
import { describeEmpty, whyEmpty } from "../../report/words/counts.ts";
import type { ReviewedView } from "../../review/types.ts";
import { setLink } from "../state/store.ts";
import { clearFilters, isFiltered } from "./usual-filters.ts";

/** In the table's place: why it is empty, and the way on. */
export function NoRows({ view }: { view: ReviewedView }): ReactNode {
  const isFolded = view.rows.length > 0;
  const [label, act] = isFolded
    ? ["List them", () => setLink({ showsDrift: true }, true)]
    : isFiltered(view)
      ? ["Clear the filters", () => clearFilters(view)]
      : [view.named.length > 0 && "List every row", () => setLink({ threshold: 0 }, true)];
  // The advice for one measure names a flag of the command.
  const why = view.filters.unit === "all" ? describeEmpty(view) : whyEmpty(view).reason;
  return (
    <section className="status">
      <p role="status">{isFolded ? "Every row that moved did so within its runtime's drift." : why}</p>
      {label && (
        <button type="button" onClick={act}>
          {label}
        </button>
      )}
    </section>
  );
}
