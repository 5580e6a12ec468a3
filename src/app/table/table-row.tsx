import { ChevronRight, Info } from "lucide-react";
import { createElement, Fragment, type MouseEvent, memo, type ReactNode } from "react";
import { LARGE_SHARE } from "../../compare/pricing.ts";
import { deltaOf } from "../../compare/sort.ts";
import type { Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { measureOf } from "../../model/formats.ts";
import {
  formatDelta,
  formatExact,
  formatExactPercent,
  formatFactor,
  formatPercent,
  formatShare,
} from "../../model/number-text.ts";
import { type LinkTo, SIDES } from "../../model/revision.ts";
import { describeFormulas } from "../../report/words/formulas.ts";
import { palletName } from "../../report/words/names.ts";
import { describeCrate, describeNote, describeValue, shownShare } from "../../report/words/rows.ts";
import { collapseOf } from "../../review/rows/collapse.ts";
import { factorOf } from "../../review/rows/factors.ts";
import { isHeld, ownChange } from "../../review/rows/own-change.ts";
import { KindIcon } from "../common/kind-icon.tsx";
import { OutLink } from "../common/links.tsx";
import { setLink } from "../state/store.ts";
import type { Layout, ValueColumn } from "./columns.ts";

interface TableRowProps {
  readonly item: JudgedRow;
  readonly rowIndex: number;
  readonly runtime: string;
  /** The other runtimes that it stands for, one a line. */
  readonly alike: string;
  readonly onUngroup: (key: string) => void;
  readonly layout: Layout;
  readonly threshold: number;
  readonly isOpen: boolean;
  readonly linkTo: LinkTo;
}

const LONG_NAME = 28;

// One element for all rows, which React then need not render again.
const CHEVRON = <ChevronRight />;

// Memoised: the table renders on every scroll step.
export const TableRow = memo(function TableRow({
  item: { row, kind, headline },
  rowIndex,
  runtime,
  alike,
  onUngroup,
  layout: { values, hasShare, hasFormulas, isAlone },
  threshold,
  isOpen,
  linkTo,
}: TableRowProps): ReactNode {
  // The button's click, from the keyboard too, bubbles to the row.
  const toggle = (event: MouseEvent): void => {
    const target = event.target as Element;
    const isSelecting = !target.closest("button") && getSelection()?.isCollapsed === false;
    if (!isSelecting && !target.closest("a, .alike")) setLink({ row: isOpen ? "" : row.key });
  };
  const { crate, usage } = row.source;
  const notes = row.notes.map(describeNote);
  const kindName = row.switched ?? (kind === "hidden" ? "below the threshold" : kind);
  const verdict =
    headline && !row.switched ? `${kindName}: ${headline.measure} ${formatPercent(headline.percent)}` : kindName;
  return (
    <tr className={usage.use === "unused" ? "row unused" : "row"} aria-rowindex={rowIndex} onClick={toggle}>
      {!isAlone && (
        <td className="kind" title={verdict}>
          <KindIcon kind={kind} label={kindName} />
        </td>
      )}
      <td className="runtime" title={row.file}>
        {runtime}
        {alike && (
          <button
            type="button"
            className="alike"
            title={`It moved alike in these; click to list each:\n${alike}`}
            onClick={() => onUngroup(row.key)}
          >
            +{alike.split("\n").length} alike
          </button>
        )}
      </td>
      <td className="pallet" title={crate ? `${row.file}\n${describeCrate(crate)}` : row.file}>
        {breakable(palletName(row))}
      </td>
      <td className="extrinsic">
        <button type="button" aria-expanded={isOpen}>
          {CHEVRON}
          <span>{breakable(row.extrinsic)}</span>
        </button>
        {row.call && (
          <span
            className="badge call"
            title="What a user sends, as its annotation charges it. A row without this mark is a weight function."
          >
            call
          </span>
        )}
        {usage.use === "unused" && (
          <span className="badge" title="No runtime uses this file, so this is not what is charged.">
            unused
          </span>
        )}
        {worstCaseBadge(row)}
        {smallInputsBadge(row)}
        {row.notes.length > 0 && (
          <span className="noted" role="img" aria-label={notes.join(" ")} title={notes.join("\n")}>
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
      {hasFormulas && (
        <td className="formula" title={describeFormulas(row)}>
          {describeFormulas(row)}
        </td>
      )}
      {values.map((column) =>
        valueCell(row, column, threshold, (row.switched ? values[0] : headline)?.measure === column.measure),
      )}
      {hasShare && shareCell(row)}
    </tr>
  );
});

/** A long name wraps between its words. A short one stays one piece of text, which is quicker to lay out. */
function breakable(name: string): ReactNode {
  if (name.length <= LONG_NAME) return name;
  return createElement(Fragment, null, ...name.split(/(?<=[_/])/).flatMap((word) => [word, createElement("wbr")]));
}

/** The cells hold both sides at one point. Where a range moved, the call's worst case may have done something else. */
function worstCaseBadge(row: Row): ReactNode {
  const measure = row.format.measures[0].id;
  const own = ownChange(row, measure);
  if (!own || (isHeld(own.old, row.measures[measure]?.old) && isHeld(own.new, row.measures[measure]?.new))) return null;
  return (
    <span className="badge" title="Its range moved. This is the change with each side at the top of its own range.">
      worst case {formatFactor(factorOf(own))}
    </span>
  );
}

/** Where a slope collapsed into the base, the top of the range shows nothing. */
function smallInputsBadge(row: Row): ReactNode {
  const collapse = collapseOf(row);
  if (!collapse) return null;
  return (
    <span className="badge" title={`This is the change of its ${collapse.measure} at the bottom of the range.`}>
      small inputs {formatFactor(factorOf(collapse.bottom))}
    </span>
  );
}

function shareCell(row: Row): ReactNode {
  const own = shownShare(row);
  const tone = !own || own.share < LARGE_SHARE ? "dim" : own.share > 1 ? "increased" : "";
  return (
    <td
      className={`value share first ${tone}`}
      data-group="Block"
      title={own && `Of a block's limit on ${own.measure}`}
    >
      {own ? <span className="pill">{formatShare(own.share)}</span> : "–"}
      {own && own.share >= LARGE_SHARE && <small className="dim">by {own.measure}</small>}
    </td>
  );
}

/** `isHeadline` says that this measure gives the row its rank or, if it was disabled or enabled, is the first. */
function valueCell(row: Row, column: ValueColumn, threshold: number, isHeadline: boolean): ReactNode {
  const { measure, part, group } = column;
  const change = row.measures[measure];
  const { quantity } = measureOf(measure);
  const cell = (content: ReactNode, tone: string, title?: string): ReactNode => (
    <td key={column.id} className={`${column.className} ${tone}`} title={title} data-group={group || undefined}>
      {content}
    </td>
  );
  if (!change) return cell("", "");
  if (part === "old" || part === "new") {
    const value = change[part];
    return value === null
      ? cell("–", "dim")
      : cell(describeValue(row, part, measure), part === "old" ? "dim" : "", formatExact(value, quantity));
  }
  const delta = deltaOf(change);
  if (delta === null || change.percent === null) {
    return part === "percent"
      ? cell(<span className="pill">{row.change}</span>, row.change)
      : cell("–", "dim", String(change.old ?? change.new));
  }
  if (row.switched || (row.change === "unchanged" && delta !== 0n)) {
    const isWord = row.switched && part === "percent" && isHeadline;
    return isWord ? cell(<span className="pill">{row.switched}</span>, "switched") : cell("–", "dim");
  }
  const tone =
    delta === 0n ? "dim same" : Math.abs(change.percent) < threshold ? "dim" : delta > 0n ? "increased" : "decreased";
  const exact = `${formatExact(change.old ?? 0n, quantity)} → ${formatExact(change.new ?? 0n, quantity)} (${formatExactPercent(change.percent)})`;
  if (part === "percent") return cell(<span className="pill">{formatPercent(change.percent)}</span>, tone, exact);
  const text = formatDelta(delta, quantity);
  // A count has no percent column to show why its row ranks where it does.
  return cell(isHeadline && column.isBrief ? <span className="pill">{text}</span> : text, tone, exact);
}
