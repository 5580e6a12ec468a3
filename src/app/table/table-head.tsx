import { ChevronDown, ChevronUp } from "lucide-react";
import type { ReactNode } from "react";
import type { Sort, SortColumn } from "../../compare/sort.ts";
import { setLink } from "../state/store.ts";
import type { ValueColumn } from "./columns.ts";

const NAME_COLUMNS = [
  ["runtime", "Runtime"],
  ["pallet", "Pallet"],
  ["extrinsic", "Extrinsic"],
] as const;

export function TableHead({ columns, sort }: { columns: readonly ValueColumn[]; sort: Sort }): ReactNode {
  const header = (id: SortColumn, className: string, name: string, label: string, group = ""): ReactNode => {
    const isSorted = sort.column === id;
    // Names start from A, numbers from the largest.
    const descending = isSorted ? !sort.descending : !NAME_COLUMNS.some(([column]) => column === id);
    return (
      <th
        key={id}
        scope="col"
        className={className}
        aria-sort={isSorted ? (sort.descending ? "descending" : "ascending") : undefined}
      >
        <span className="group" aria-hidden>
          {group}
        </span>
        <button
          type="button"
          aria-label={name}
          title={`Sort by ${name.toLowerCase()}`}
          onClick={() => setLink({ sort: { column: id, descending } })}
        >
          {label}
          {isSorted && (sort.descending ? <ChevronDown /> : <ChevronUp />)}
        </button>
      </th>
    );
  };
  return (
    <thead>
      <tr aria-rowindex={1}>
        {header("change", "kind", "Worst change", "±")}
        {NAME_COLUMNS.map(([id, label]) => header(id, id, label, label))}
        {columns.map(({ id, className, name, label, group }) => header(id, className, name, label, group))}
      </tr>
    </thead>
  );
}
