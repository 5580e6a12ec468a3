import { ListFilter } from "lucide-react";
import { type ReactNode, useMemo, useRef } from "react";
import type { History } from "../../history/types.ts";
import { FORMATS } from "../../model/formats.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { Menu } from "../common/menu.tsx";
import { useKey } from "../common/use-key.ts";
import { ThresholdField } from "../results/threshold-field.tsx";
import { setLink, usePage } from "../state/store.ts";

interface HistoryFiltersProps {
  readonly history: History;
  readonly runtimeNames: ReadonlyMap<string, string>;
  readonly isForge: boolean;
}

export function HistoryFilters({ history, runtimeNames, isForge }: HistoryFiltersProps): ReactNode {
  const link = usePage((page) => page.link);
  const search = useRef<HTMLInputElement>(null);
  useKey("/", () => search.current?.focus());
  const runtimes = [...runtimeNames].filter(([runtime]) => runtime).sort(([, a], [, b]) => (a < b ? -1 : 1));
  const units = useMemo(() => unitsOf(history), [history]);
  return (
    <div className="filter-fields">
      <TextField
        ref={search}
        className="search"
        label="Search"
        placeholder="a call or a pallet (press /)"
        value={link.text}
        onChange={(text) => setLink({ text, isWideSearch: text !== "" })}
      />
      {!isForge && (
        <SelectField
          label="Runtime"
          value={link.runtime}
          options={[["", "all"], ...runtimes]}
          onChange={(runtime) => setLink({ runtime })}
        />
      )}
      <SelectField
        label="Measure"
        className="measure"
        value={link.unit}
        options={units}
        onChange={(unit) => setLink({ unit })}
      />
      <Menu label="Filters" icon={<ListFilter />} holds="form">
        {!isForge && (
          <TextField
            label="Pallet"
            placeholder="regex"
            value={link.pallet}
            onChange={(pallet) => setLink({ pallet })}
          />
        )}
        <TextField
          label="Extrinsic"
          placeholder="regex"
          value={link.extrinsic}
          onChange={(extrinsic) => setLink({ extrinsic })}
        />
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
