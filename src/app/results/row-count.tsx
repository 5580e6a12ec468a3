import { Gauge, Layers, Waves } from "lucide-react";
import type { ReactNode } from "react";
import { hasWeights, isOneSided } from "../../compare/types.ts";
import { groupDigits, plural } from "../../model/number-text.ts";
import { describeHidden } from "../../report/words/filters.ts";
import type { ReviewedView } from "../../review/types.ts";
import { pickRows, setLink, usePage } from "../state/store.ts";
import type { Listing } from "../table/use-listing.ts";
import { FilterChips } from "./filter-chips.tsx";
import { clearFilters, isFiltered } from "./usual-filters.ts";

interface RowCountProps {
  readonly view: ReviewedView;
  readonly whole: ReviewedView | undefined;
  readonly listing: Listing;
  readonly isMatching: boolean;
}

/** The line above the table: how many rows it lists, what is hidden and by what, and the ways to list them. */
export function RowCount({ view, whole, listing, isMatching }: RowCountProps): ReactNode {
  const link = usePage((page) => page.link);
  const { comparison, filters } = view;
  const hasSides = !isOneSided(comparison);
  const hidden = whole && hasSides ? describeHidden(view, whole) : "";
  const isByStake = filters.sort.column === "stake" && filters.sort.descending && hasSides && listing.rowCount > 1;
  return (
    <div className="filter-state" tabIndex={-1}>
      <span aria-live="polite">
        <strong>{groupDigits(listing.rowCount)}</strong> of {plural(comparison.rows.length, "row")}
        {hidden ? (
          <span className="dim">; {hidden}</span>
        ) : (
          isByStake && <span className="dim">, most at stake first</span>
        )}
        {isMatching && <span className="dim"> before the regex, which is being tried…</span>}
      </span>
      <FilterChips view={view} />
      {isFiltered(view) && (
        <button type="button" className="quiet" onClick={() => clearFilters(view)}>
          Clear filters
        </button>
      )}
      {link.sort && link.version > 1 && hasSides && (
        <button type="button" className="quiet" onClick={() => setLink({ sort: null })}>
          Reset the order
        </button>
      )}
      <span className="views">
        {listing.driftCount > 0 && (
          <Toggle
            isOn={link.showsDrift}
            hint="Rows that moved with their whole runtime's timing"
            onClick={() => setLink({ showsDrift: !link.showsDrift }, true)}
          >
            <Waves />
            Show {groupDigits(listing.driftCount)} within drift
          </Toggle>
        )}
        {listing.canGroup && (
          <Toggle
            isOn={listing.isGrouped}
            hint="One row for a call that moved alike in several runtimes"
            onClick={() => setLink({ groupsRuntimes: !listing.isGrouped }, true)}
          >
            <Layers />
            Group runtimes
          </Toggle>
        )}
        {hasWeights(comparison) && (
          <Toggle
            isOn={link.nearLimits}
            hint="The calls that take most of a block, changed or not"
            onClick={() => pickRows({ nearLimits: !link.nearLimits, sort: null })}
          >
            <Gauge />
            Nearest the limits
          </Toggle>
        )}
      </span>
    </div>
  );
}

interface ToggleProps {
  readonly isOn: boolean;
  readonly hint: string;
  readonly onClick: () => void;
  readonly children: ReactNode;
}

function Toggle({ isOn, hint, onClick, children }: ToggleProps): ReactNode {
  return (
    <button type="button" className="count" aria-pressed={isOn} title={hint} onClick={onClick}>
      {children}
    </button>
  );
}
