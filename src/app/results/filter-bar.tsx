import { ListFilter } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Comparison, hasWeights, isOneSided } from "../../compare/types.ts";
import { capitalised } from "../../model/number-text.ts";
import { KINDS, METHODS, SYNTAX, type Unit } from "../../model/settings.ts";
import type { ReviewedView } from "../../review/types.ts";
import { SelectField } from "../common/field.tsx";
import { Menu } from "../common/menu.tsx";
import { focusRows } from "../common/rows-focus.ts";
import { setLink, usePage } from "../state/store.ts";
import { hasFilters } from "./filter-chips.tsx";
import { RegexField, RuntimeField, SearchField, ThresholdField } from "./filter-fields.tsx";
import { METHOD_HINTS } from "./settings-line.tsx";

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
  const { comparison } = view;
  return (
    <div className="filter-fields" onFocusCapture={onFieldFocus}>
      <SearchField
        placeholder={hasWeights(comparison) ? "a call or a storage item (press /)" : "press /"}
        onEnter={focusRows}
      />
      <RuntimeField label={capitalised(comparison.words.place)} names={comparison.runtimes} />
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
      <RegexField label={capitalised(words.file)} filter="pallet" />
      <RegexField label={capitalised(words.row)} filter="extrinsic" />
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
