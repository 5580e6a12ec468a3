import { ChevronRight, Info } from "lucide-react";
import { type MouseEvent, memo, type ReactNode } from "react";
import { deltaOf } from "../../compare/sort.ts";
import type { Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { MEASURES } from "../../model/measures.ts";
import { SIDES } from "../../model/revision.ts";
import { formatDelta, formatExact, formatPercent, formatValue } from "../../report/numbers.ts";
import { KindIcon } from "../common/kind-icon.tsx";
import { OutLink } from "../common/links.tsx";
import type { LinkTo } from "../results/line-links.ts";
import { setLink } from "../state/store.ts";
import type { ValueColumn } from "./columns.ts";

interface TableRowProps {
  readonly item: JudgedRow;
  readonly rowIndex: number;
  readonly runtime: string;
  readonly columns: readonly ValueColumn[];
  readonly threshold: number;
  readonly isAlone: boolean;
  readonly isOpen: boolean;
  readonly linkTo: LinkTo;
}

// Memoised: the table renders on every scroll step.
export const TableRow = memo(function TableRow({
  item: { row, kind, headline },
  rowIndex,
  runtime,
  columns,
  threshold,
  isAlone,
  isOpen,
  linkTo,
}: TableRowProps): ReactNode {
  // The button's click, from the keyboard too, bubbles to the row.
  const toggle = (event: MouseEvent): void => {
    const target = event.target as Element;
    const isSelecting = !target.closest("button") && getSelection()?.isCollapsed === false;
    if (!isSelecting && !target.closest("a")) setLink({ row: isOpen ? "" : row.key });
  };
  const kindName = kind === "hidden" ? "below the threshold" : kind;
  const verdict = headline ? `${kindName}: ${headline.measure} ${formatPercent(headline.percent)}` : kindName;
  return (
    <tr className="row" aria-rowindex={rowIndex} onClick={toggle}>
      <td className="kind" title={isAlone ? undefined : verdict}>
        {!isAlone && <KindIcon kind={kind} />}
        {!isAlone && <span className="unseen">{kindName}</span>}
      </td>
      <td className="runtime" title={row.file}>
        {runtime}
      </td>
      <td className="pallet" title={row.file}>
        <bdi>{row.pallet}</bdi>
      </td>
      <td className="extrinsic">
        <button type="button" aria-expanded={isOpen} title={row.extrinsic}>
          <ChevronRight />
          <span>{row.extrinsic}</span>
        </button>
        {row.notes.length > 0 && (
          <span className="noted" role="img" aria-label={row.notes.join(" ")} title={row.notes.join("\n")}>
            <Info />
          </span>
        )}
        <span className="row-links">
          {SIDES.map((side) => {
            const href = row[side] && linkTo(side, row[side].path, row[side].function.line);
            return (
              href && (
                <OutLink key={side} href={href} label={`${row.extrinsic} at the ${side} commit`}>
                  {side}
                </OutLink>
              )
            );
          })}
        </span>
      </td>
      {columns.map((column) => (
        <ValueCell
          key={column.id}
          row={row}
          column={column}
          threshold={threshold}
          isHeadline={headline?.measure === column.measure}
        />
      ))}
    </tr>
  );
});

interface ValueCellProps {
  readonly row: Row;
  readonly column: ValueColumn;
  readonly threshold: number;
  /** This measure gives the row its rank. */
  readonly isHeadline: boolean;
}

function ValueCell({ row, column, threshold, isHeadline }: ValueCellProps): ReactNode {
  const { measure, part, group } = column;
  const change = row.measures[measure];
  const { quantity } = MEASURES[measure];
  const cell = (content: ReactNode, tone: string, title?: string): ReactNode => (
    <td className={`${column.className} ${tone}`} title={title} data-group={group || undefined}>
      {content}
    </td>
  );
  if (!change) return cell("", "");
  if (part === "old" || part === "new") {
    const value = change[part];
    return value === null
      ? cell("–", "dim")
      : cell(formatValue(value, quantity), part === "old" ? "dim" : "", formatExact(value, quantity));
  }
  const delta = deltaOf(change);
  if (delta === null || change.percent === null) {
    return part === "percent"
      ? cell(<span className="pill">{row.change}</span>, row.change)
      : cell("–", "dim", String(change.old ?? change.new));
  }
  const tone =
    delta === 0n ? "dim same" : Math.abs(change.percent) < threshold ? "dim" : delta > 0n ? "increased" : "decreased";
  if (part === "percent") return cell(<span className="pill">{formatPercent(change.percent)}</span>, tone);
  const text = formatDelta(delta, quantity);
  const exact = `${formatExact(change.old ?? 0n, quantity)} → ${formatExact(change.new ?? 0n, quantity)} (${formatPercent(change.percent)})`;
  // A count has no percent column to show why its row ranks where it does.
  return cell(isHeadline && column.isBrief ? <span className="pill">{text}</span> : text, tone, exact);
}
