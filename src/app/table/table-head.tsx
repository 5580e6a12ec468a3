import { ChevronDown, ChevronUp } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { Sort, SortColumn } from "../../compare/sort.ts";
import type { Words } from "../../model/formats.ts";
import { capitalised } from "../../model/number-text.ts";
import { setLink } from "../state/store.ts";
import type { Layout } from "./columns.ts";

const NAME_COLUMNS = [
  ["runtime", "place"],
  ["pallet", "file"],
  ["extrinsic", "row"],
] as const;

interface TableHeadProps {
  readonly layout: Layout;
  readonly words: Words;
  readonly sort: Sort;
}

export const TableHead = memo(function TableHead({ layout, words, sort }: TableHeadProps): ReactNode {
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
        {!layout.isAlone && header("change", "kind", "Worst change", "±")}
        {NAME_COLUMNS.map(([id, word]) => header(id, id, capitalised(words[word]), capitalised(words[word])))}
        {layout.hasFormulas && (
          <th scope="col" className="formula">
            <span className="group" aria-hidden />
            Formula
          </th>
        )}
        {layout.values.map(({ id, className, name, label, group }) => header(id, className, name, label, group))}
        {layout.hasShare && header("share", "value share first", "Share of a block", "Share", "Block")}
      </tr>
    </thead>
  );
});
