import { ListFilter } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { History } from "../../history/types.ts";
import { FORMATS } from "../../model/formats.ts";
import { SelectField } from "../common/field.tsx";
import { Menu } from "../common/menu.tsx";
import { RegexField, RuntimeField, SearchField, ThresholdField } from "../results/filter-fields.tsx";
import { setLink, usePage } from "../state/store.ts";

interface HistoryFiltersProps {
  readonly history: History;
  readonly runtimeNames: ReadonlyMap<string, string>;
  readonly isForge: boolean;
}

export function HistoryFilters({ history, runtimeNames, isForge }: HistoryFiltersProps): ReactNode {
  const link = usePage((page) => page.link);
  const units = useMemo(() => unitsOf(history), [history]);
  return (
    <div className="filter-fields">
      <SearchField placeholder="a call or a pallet (press /)" />
      {!isForge && <RuntimeField label="Runtime" names={runtimeNames} />}
      <SelectField
        label="Measure"
        className="measure"
        value={link.unit}
        options={units}
        onChange={(unit) => setLink({ unit })}
      />
      <Menu label="Filters" icon={<ListFilter />} holds="form">
        {!isForge && <RegexField label="Pallet" filter="pallet" />}
        <RegexField label="Extrinsic" filter="extrinsic" />
        <ThresholdField threshold={link.threshold} />
      </Menu>
    </div>
  );
}

/** The unit `all` sums a series up in its first measure, so it goes by that measure's name. */
function unitsOf({ series }: History): [unit: string, label: string][] {
  const [first, ...others] = [...new Set(series.map(({ format }) => format))].flatMap((id) => FORMATS[id].measures);
  return [["all", first?.label.toLowerCase() ?? "any"], ...new Map(others.map(({ id }) => [id, id]))];
}
