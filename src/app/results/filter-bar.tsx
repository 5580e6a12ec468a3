import { Gauge, Layers, Waves, X } from "lucide-react";
import { type MouseEvent, type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { hasWeights, isOneSided } from "../../compare/types.ts";
import { baseName } from "../../model/location.ts";
import { capitalised, groupDigits, plural } from "../../model/number-text.ts";
import { KINDS, METHODS, SYNTAX, type Unit } from "../../model/settings.ts";
import { activeFilters, describeFocus } from "../../report/words/filters.ts";
import type { ReviewedView } from "../../review/types.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { focusRows } from "../common/rows-focus.ts";
import { useKey } from "../common/use-key.ts";
import { DEFAULT_LINK, type Link } from "../state/link.ts";
import { clearFilters, pickRows, setLink, usePage } from "../state/store.ts";
import type { Listing } from "../table/use-listing.ts";
import { METHOD_HINTS } from "./settings-line.tsx";

const plain = <T extends string>(values: readonly T[]): [T, string][] => values.map((value) => [value, value]);

interface FilterBarProps {
  readonly view: ReviewedView;
  readonly listing: Listing;
  readonly isMatching: boolean;
  readonly onFieldFocus: () => void;
  readonly onMethodFocus: () => void;
}

export function FilterBar({ view, listing, isMatching, onFieldFocus, onMethodFocus }: FilterBarProps): ReactNode {
  const link = usePage((page) => page.link);
  const { comparison } = view;
  const search = useRef<HTMLInputElement>(null);
  useKey(
    "/",
    useCallback(() => search.current?.focus(), []),
  );
  const { words } = comparison;
  const runtimes = useMemo(
    () => [...comparison.runtimes].filter(([runtime]) => runtime).sort(([, a], [, b]) => (a < b ? -1 : 1)),
    [comparison.runtimes],
  );
  const active = activeFilters(view);
  const chips: [keyof Link, string | undefined][] = [
    ["focus", describeFocus(view)],
    ["band", active.find(([label]) => label === "change")?.[1]],
    ["only", describeOnly(link.only, comparison)],
    ["pathPattern", `paths ${link.pathPattern}`],
    ["db", `database weights ${link.db}`],
    ["blockLimits", `block limits ${link.blockLimits}`],
    ["ranges", `range ${link.ranges}`],
    ["followRenames", "renames not followed"],
  ];

  return (
    <section className="filters" aria-label="Filters">
      <div className="filter-fields" onFocusCapture={onFieldFocus}>
        <TextField
          ref={search}
          className="search"
          label="Search"
          placeholder={hasWeights(comparison) ? "a call or a storage item (press /)" : "press /"}
          value={link.text}
          onChange={(text) => setLink({ text, isWideSearch: link.version === 1 && text !== "" })}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            // Or the key would go on to open the row.
            event.preventDefault();
            focusRows();
          }}
        />
        <TextField
          label={capitalised(words.file)}
          placeholder="regex"
          value={link.pallet}
          onChange={(pallet) => setLink({ pallet })}
        />
        <TextField
          label={capitalised(words.row)}
          placeholder="regex"
          value={link.extrinsic}
          onChange={(extrinsic) => setLink({ extrinsic })}
        />
        <span className="break" />
        <SelectField
          label={capitalised(words.place)}
          value={link.runtime}
          options={[["", "all"], ...runtimes]}
          onChange={(runtime) => setLink({ runtime })}
        />
        {!isOneSided(comparison) && (
          <>
            <SelectField
              label="Kind"
              value={link.kinds.join(",")}
              options={[["", "any"], ["increased,decreased", "changed"], ...plain(KINDS)]}
              onChange={(names) =>
                setLink({ kinds: SYNTAX.kinds.read(names) ?? [], only: "", focus: "", nearLimits: false })
              }
            />
            <ThresholdField threshold={link.threshold} />
          </>
        )}
        <SelectField
          label="Method"
          title={METHOD_HINTS[link.method]}
          value={link.method}
          options={plain(METHODS)}
          onFocus={onMethodFocus}
          onChange={(method) => setLink({ method })}
        />
        <SelectField
          label="Measure"
          value={view.filters.unit}
          options={plain<Unit>(["all", ...comparison.measures])}
          onChange={(unit) => setLink({ unit })}
        />
      </div>
      <div className="filter-state" tabIndex={-1}>
        <span aria-live="polite">
          <strong>{groupDigits(listing.rowCount)}</strong> of {plural(comparison.rows.length, "row")}
          {view.filters.sort.column === "stake" &&
            view.filters.sort.descending &&
            !isOneSided(comparison) &&
            listing.rowCount > 1 && <span className="dim">, most at stake first</span>}
          {isMatching && <span className="dim"> before the regex, which is being tried…</span>}
        </span>
        {chips.map(
          ([key, text]) => text && link[key] !== DEFAULT_LINK[key] && <Chip key={key} setting={key} text={text} />,
        )}
        {active.length > 0 && (
          <button type="button" className="quiet" onClick={clearFilters}>
            Clear filters
          </button>
        )}
        {link.sort && link.version > 1 && !isOneSided(comparison) && (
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
    </section>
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

function Chip({ setting, text }: { setting: keyof Link; text: string }): ReactNode {
  // The chip is about to go, and would take the keyboard's place on the page with it.
  const remove = ({ currentTarget }: MouseEvent): void => {
    currentTarget.closest<HTMLElement>(".filter-state")?.focus({ preventScroll: true });
    setLink({ [setting]: DEFAULT_LINK[setting] }, true);
  };
  return (
    <button type="button" className="chip" aria-label={`Remove the filter ${text}`} onClick={remove}>
      <span>{text}</span>
      <X />
    </button>
  );
}

/** Keeps half-typed text, such as `2.`, to itself. */
function ThresholdField({ threshold }: { threshold: number }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const type = (text: string): void => {
    setDraft(text);
    const value = SYNTAX.threshold.read(text);
    if (value !== undefined) setLink({ threshold: value });
  };
  const isInvalid = draft !== undefined && SYNTAX.threshold.read(draft) === undefined;
  return (
    <TextField
      className="threshold"
      label="Threshold %"
      inputMode="decimal"
      aria-invalid={isInvalid}
      title={isInvalid ? "Give a number of 0 or more, such as 2.5" : undefined}
      value={draft ?? String(threshold)}
      onChange={type}
      onBlur={() => setDraft(undefined)}
    />
  );
}

/** A call's key ends in its runtime's folder, which says too little. */
function describeOnly(key: string, { rows }: ReviewedView["comparison"]): string {
  const row = key ? rows.find((each) => each.key === key) : undefined;
  return row?.call ? `the call ${row.pallet}::${row.extrinsic}` : baseName(key);
}
