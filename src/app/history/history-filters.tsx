import { ListFilter } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useRef } from "react";
import type { History } from "../../history/types.ts";
import { FORMATS } from "../../model/formats.ts";
import { SYNTAX } from "../../model/settings.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { Menu } from "../common/menu.tsx";
import { useKey } from "../common/use-key.ts";
import { setLink, usePage } from "../state/store.ts";

interface HistoryFiltersProps {
  readonly history: History;
  readonly runtimeNames: ReadonlyMap<string, string>;
  readonly isForge: boolean;
  /** What ends the line. */
  readonly children: ReactNode;
}

export function HistoryFilters({ history, runtimeNames, isForge, children }: HistoryFiltersProps): ReactNode {
  const link = usePage((page) => page.link);
  const search = useRef<HTMLInputElement>(null);
  useKey(
    "/",
    useCallback(() => search.current?.focus(), []),
  );
  const runtimes = [...runtimeNames].filter(([runtime]) => runtime).sort(([, a], [, b]) => (a < b ? -1 : 1));
  const units = useMemo(() => unitsOf(history), [history]);
  return (
    <div className="history-filters">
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
      <SelectField label="Measure" value={link.unit} options={units} onChange={(unit) => setLink({ unit })} />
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
        <TextField
          label="Threshold %"
          type="number"
          min={0}
          step="any"
          value={link.threshold}
          onChange={(value) => setLink({ threshold: SYNTAX.threshold.read(value) ?? 0 })}
        />
      </Menu>
      {children}
    </div>
  );
}

/** The unit `all` sums a series up in its first measure, so it goes by that measure's name. */
function unitsOf({ series }: History): [unit: string, label: string][] {
  const [first, ...others] = [...new Set(series.map(({ format }) => format))].flatMap((id) => FORMATS[id].measures);
  return [["all", first?.label.toLowerCase() ?? "any"], ...new Map(others.map(({ id }) => [id, id]))];
}
