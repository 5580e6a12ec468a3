import { X } from "lucide-react";
import { type ReactNode, type RefObject, useEffect, useMemo, useRef, useState } from "react";
import { isOneSided, METHODS, type Method } from "../../compare/types.ts";
import { KINDS } from "../../compare/verdict.ts";
import { parseKinds, parseThreshold, type Unit, type View } from "../../compare/view.ts";
import { baseName, shortRuntimeNames } from "../../model/location.ts";
import { activeFilters } from "../../report/describe.ts";
import { groupDigits, plural } from "../../report/numbers.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { DEFAULT_LINK } from "../state/link.ts";
import { clearFilters, setLink, usePage } from "../state/store.ts";

const METHOD_HINTS: Record<Method, string> = {
  asymptotic: "Every component at its maximum",
  base: "Every component at its minimum",
  "guess-worst": "Per measure, the corner of the ranges with the greatest relative increase",
  "exact-asymptotic": "As asymptotic, but missing or differing ranges are problems",
  "exact-worst": "As guess-worst, but missing or differing ranges are problems",
};

const plain = <T extends string>(values: readonly T[]): [T, string][] => values.map((value) => [value, value]);

export function FilterBar({ view }: { view: View }): ReactNode {
  const link = usePage((page) => page.link);
  const { comparison } = view;
  const search = useSearchShortcut();
  const runtimes = useMemo(() => {
    const names = shortRuntimeNames([...new Set(comparison.rows.map((row) => row.runtime))].filter(Boolean));
    return [...names].sort(([, a], [, b]) => a.localeCompare(b));
  }, [comparison]);
  const active = activeFilters(view);
  const bandLabel = active.find(([label]) => label === "change")?.[1];

  return (
    <section className="filters" aria-label="Filters">
      <div className="filter-fields">
        <TextField
          ref={search}
          className="search"
          label="Search"
          placeholder="press /"
          value={link.text}
          onChange={(text) => setLink({ text })}
        />
        <TextField label="Pallet" placeholder="regex" value={link.pallet} onChange={(pallet) => setLink({ pallet })} />
        <TextField
          label="Extrinsic"
          placeholder="regex"
          value={link.extrinsic}
          onChange={(extrinsic) => setLink({ extrinsic })}
        />
        <SelectField
          label="Runtime"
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
                setLink({ kinds: names.split(",").flatMap((name) => parseKinds(name) ?? []), only: "" })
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
          value={link.unit}
          options={plain<Unit>(["all", ...comparison.measures])}
          onChange={(unit) => setLink({ unit })}
        />
      </div>
      <div className="filter-state">
        <span aria-live="polite">
          <strong>{groupDigits(view.rows.length)}</strong> of {plural(comparison.rows.length, "row")}
        </span>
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
        {!link.followRenames && <Chip text="renames not followed" onRemove={() => setLink({ followRenames: true })} />}
        {active.length > 0 && (
          <button type="button" className="quiet" onClick={clearFilters}>
            Clear filters
          </button>
        )}
        <span className="dim method-hint">{METHOD_HINTS[link.method]}.</span>
      </div>
    </section>
  );
}

function Chip({ text, onRemove }: { text: string; onRemove: () => void }): ReactNode {
  return (
    <button type="button" className="chip" aria-label={`Remove the filter ${text}`} onClick={onRemove}>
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
