import { X } from "lucide-react";
import { type MouseEvent, type ReactNode, type RefObject, useEffect, useMemo, useRef, useState } from "react";
import { isOneSided, METHODS } from "../../compare/types.ts";
import { KINDS } from "../../compare/verdict.ts";
import { parseKinds, parseThreshold, type Unit } from "../../compare/view.ts";
import { baseName } from "../../model/location.ts";
import { capitalised, groupDigits, plural } from "../../model/number-text.ts";
import { activeFilters } from "../../report/describe.ts";
import type { ReviewedView } from "../../review/types.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { DEFAULT_LINK } from "../state/link.ts";
import { clearFilters, setLink, usePage } from "../state/store.ts";
import { warmUpRegexWorker } from "../worker/regex-client.ts";
import { METHOD_HINTS, SettingsLine } from "./settings-line.tsx";

const plain = <T extends string>(values: readonly T[]): [T, string][] => values.map((value) => [value, value]);

export function FilterBar({ view, isMatching }: { view: ReviewedView; isMatching: boolean }): ReactNode {
  const link = usePage((page) => page.link);
  const { comparison } = view;
  const search = useSearchShortcut();
  const { words } = comparison;
  const runtimes = useMemo(
    () => [...comparison.runtimes].filter(([runtime]) => runtime).sort(([, a], [, b]) => (a < b ? -1 : 1)),
    [comparison.runtimes],
  );
  const active = activeFilters(view);
  const bandLabel = active.find(([label]) => label === "change")?.[1];

  return (
    <section className="filters" aria-label="Filters">
      <div className="filter-fields" onFocusCapture={warmUpRegexWorker}>
        <TextField
          ref={search}
          className="search"
          label="Search"
          placeholder="press /"
          value={link.text}
          onChange={(text) => setLink({ text })}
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
                setLink({ kinds: names.split(",").flatMap((name) => parseKinds(name) ?? []), only: "", focus: "" })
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
          <strong>{groupDigits(view.rows.length)}</strong> of {plural(comparison.rows.length, "row")}
          {isMatching && <span className="dim"> before the regex, which is being tried…</span>}
        </span>
        {view.focusLabel && <Chip text={view.focusLabel} onRemove={() => setLink({ focus: "" })} />}
        {bandLabel && <Chip text={bandLabel} onRemove={() => setLink({ band: "" })} />}
        {link.only && <Chip text={baseName(link.only)} onRemove={() => setLink({ only: "" })} />}
        {link.pathPattern !== DEFAULT_LINK.pathPattern && (
          <Chip
            text={`paths ${link.pathPattern}`}
            onRemove={() => setLink({ pathPattern: DEFAULT_LINK.pathPattern })}
          />
        )}
        {link.db !== DEFAULT_LINK.db && (
          <Chip text={`database weights ${link.db}`} onRemove={() => setLink({ db: DEFAULT_LINK.db })} />
        )}
        {link.blockLimits !== DEFAULT_LINK.blockLimits && (
          <Chip
            text={`block limits ${link.blockLimits}`}
            onRemove={() => setLink({ blockLimits: DEFAULT_LINK.blockLimits })}
          />
        )}
        {link.ranges && <Chip text={`range ${link.ranges}`} onRemove={() => setLink({ ranges: "" })} />}
        {!link.followRenames && <Chip text="renames not followed" onRemove={() => setLink({ followRenames: true })} />}
        {active.length > 0 && (
          <button type="button" className="quiet" onClick={clearFilters}>
            Clear filters
          </button>
        )}
        <SettingsLine comparison={comparison} />
      </div>
    </section>
  );
}

function Chip({ text, onRemove }: { text: string; onRemove: () => void }): ReactNode {
  // The chip is about to go, and would take the keyboard's place on the page with it.
  const remove = ({ currentTarget }: MouseEvent): void => {
    currentTarget.closest<HTMLElement>(".filter-state")?.focus({ preventScroll: true });
    onRemove();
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
    const value = parseThreshold(text);
    if (value !== undefined) setLink({ threshold: value });
  };
  const isInvalid = draft !== undefined && parseThreshold(draft) === undefined;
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

function useSearchShortcut(): RefObject<HTMLInputElement | null> {
  const search = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      if (
        event.key !== "/" ||
        event.metaKey ||
        event.ctrlKey ||
        (event.target as Element).closest("input, textarea, select, dialog")
      )
        return;
      event.preventDefault();
      search.current?.focus();
    };
    addEventListener("keydown", focus);
    return () => removeEventListener("keydown", focus);
  }, []);
  return search;
}
