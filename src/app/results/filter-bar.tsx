import { ListFilter } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { type Comparison, hasWeights, isOneSided } from "../../compare/types.ts";
import { capitalised } from "../../model/number-text.ts";
import { KINDS, METHODS, SYNTAX, type Unit } from "../../model/settings.ts";
import type { ReviewedView } from "../../review/types.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { Menu } from "../common/menu.tsx";
import { focusRows } from "../common/rows-focus.ts";
import { useKey } from "../common/use-key.ts";
import { setLink, usePage } from "../state/store.ts";
import { hasFilters } from "./filter-chips.tsx";
import { METHOD_HINTS } from "./settings-line.tsx";
import { ThresholdField } from "./threshold-field.tsx";

const plain = <T extends string>(values: readonly T[]): [T, string][] => values.map((value) => [value, value]);

/** A change without rows has nothing to filter. Once shown, the controls stay, or they would vanish in mid-use. */
export function useHasControls(view: ReviewedView, whole: ReviewedView | undefined): boolean {
  const isFiltered = usePage(({ link }) => hasFilters(link));
  const isNeeded = isFiltered || view.rows.length > 0 || Boolean(whole?.rows.length);
  const [wasNeeded, setWasNeeded] = useState(isNeeded);
  if (isNeeded && !wasNeeded) setWasNeeded(true);
  return isNeeded || wasNeeded;
}

interface FilterBarProps {
  readonly view: ReviewedView;
  readonly onFieldFocus: () => void;
  readonly onMethodFocus: () => void;
}

export function FilterBar({ view, onFieldFocus, onMethodFocus }: FilterBarProps): ReactNode {
  const link = usePage((page) => page.link);
  const { comparison } = view;
  const search = useRef<HTMLInputElement>(null);
  useKey("/", () => search.current?.focus());
  const runtimes = useMemo(
    () => [...comparison.runtimes].filter(([runtime]) => runtime).sort(([, a], [, b]) => (a < b ? -1 : 1)),
    [comparison.runtimes],
  );
  return (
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

      <SelectField
        label={capitalised(comparison.words.place)}
        value={link.runtime}
        options={[["", "all"], ...runtimes]}
        onChange={(runtime) => setLink({ runtime })}
      />
      <SelectField
        label="Measure"
        className="measure"
        value={view.filters.unit}
        options={plain<Unit>(["all", ...comparison.measures])}
        onChange={(unit) => setLink({ unit })}
      />
      <Menu label="Filters" icon={<ListFilter />} holds="form">
        <MoreFilters comparison={comparison} onMethodFocus={onMethodFocus} />
      </Menu>
    </div>
  );
}

function MoreFilters({ comparison, onMethodFocus }: { comparison: Comparison; onMethodFocus: () => void }): ReactNode {
  const link = usePage((page) => page.link);
  const { words } = comparison;
  return (
    <>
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
        value={link.method}
        options={plain(METHODS)}
        onFocus={onMethodFocus}
        onChange={(method) => setLink({ method })}
      />

      <p className="hint">{METHOD_HINTS[link.method]}.</p>
    </>
  );
}
