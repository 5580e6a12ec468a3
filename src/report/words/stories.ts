// The verdict's words for how far calls moved.

import type { Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import { formatFactor, formatShare, formatValue, listOf, plural } from "../../model/number-text.ts";
import type { Cause } from "../../review/causes/types.ts";
import type { CostMove } from "../../review/rows/large-moves.ts";
import { leadingChange } from "../../review/rows/own-change.ts";
import { blockMove, restsOnAssumedRange } from "../../review/rows/stake.ts";
import type { Story } from "../../review/stories.ts";
import type { ReviewedView } from "../../review/types.ts";
import { callName, firstAndMore, nounOf, palletName, quoted, runtimeName } from "./names.ts";
import { shortName } from "./shorten.ts";

const NAMED_RUNTIMES = 2;
/** Calls moved by about the same amount if none is further than this share from the lead's. */
const SAME_AMOUNT = 0.2;
const FEWEST_FOR_AMOUNT = 3;

/** Such as "`transfer` up 190% in alpha, with 40 more calls that now use `Shelf::Items`". */
export function storyClause(story: Story, view: ReviewedView): string {
  const { lead, moves, cause } = story;
  const rows = moves.map(({ row }) => row);
  const names = new Set([lead.row, ...rows].map(callName));
  const where = describeWhere(rows, view);
  const amount = names.size >= FEWEST_FOR_AMOUNT && sharedAmount(story);
  if (amount) return `${firstAndMore([...names], nounOf(rows))} cost about ${amount}${where}`;
  const namesakes = moves.filter((move) => move !== lead && callName(move.row) === callName(lead.row));
  const others = plural(names.size - 1, `more ${nounOf(rows)}`);
  const company = names.size > 1 ? `, with ${others}${describeCommonGround(cause, rows)}` : "";
  return moveClause(lead, namesakes) + where + company;
}

/** Such as "`claim` up to +5,030%". `lead` is the call's move with most at stake, and `others` are in other runtimes. */
export function moveClause(lead: CostMove, others: readonly CostMove[] = []): string {
  const { row, measure, part } = lead;
  const name = quoted(callName(row));
  if (!row.old) return `${name} added at ${formatShare(blockMove(row, measure))} of a block`;
  const isMainMeasure = measure === row.format.measures[0].id;
  const what = part === "base" ? " base cost" : isMainMeasure ? "" : ` ${measure}`;
  if (!part && restsOnAssumedRange(row))
    return `${name}${what} ${lead.factor > 1 ? "up" : "down"} (its range is not given)`;
  if (!isMainMeasure && lead.factor === 0) return `${name} no longer charged for ${measure}`;
  if (!isMainMeasure && !Number.isFinite(lead.factor)) return `${name} now charged for ${measure}`;
  const factors = [lead, ...others]
    .filter((move) => move.measure === measure && move.part === part && move.row.old)
    .map((move) => move.factor);
  const factor = lead.factor > 1 ? Math.max(lead.factor, ...factors.filter(Number.isFinite)) : Math.min(...factors);
  const isLargestOfSeveral = factor >= 2 && Number.isFinite(factor) && factors.length > 1;
  const percent = formatFactor(factor);
  const move = isLargestOfSeveral ? `up to ${percent}` : `${factor > 1 ? "up" : "down"} ${percent.replace(/[+-]/, "")}`;
  const where = part === "bottom" ? " for small inputs" : "";
  return `${name}${what} ${move}${where}`;
}

/** Such as `110 µs more`, if every call's time moved by about that. One more write does so, whatever a call cost before. */
function sharedAmount({ lead, moves }: Story): string | undefined {
  const amountOf = ({ row }: CostMove): number => {
    const change = leadingChange(row, "time");
    return change?.old == null || change.new === null ? Number.NaN : Math.abs(Number(change.new - change.old));
  };
  const amount = amountOf(lead);
  const isAlike = (move: CostMove): boolean =>
    move.measure === "time" &&
    !restsOnAssumedRange(move.row) &&
    Math.abs(amountOf(move) - amount) <= SAME_AMOUNT * amount;
  if (!moves.every(isAlike)) return undefined;
  const rounded = BigInt(Math.round(Number(amount.toPrecision(2))));
  return `${formatValue(rounded, measureOf("time").quantity)} ${lead.factor > 1 ? "more" : "less"}`;
}

/** The runtimes are named if they are few, and the change moves others too. */
function describeWhere(rows: readonly Row[], { named, comparison }: ReviewedView): string {
  const own = new Set(rows.flatMap(({ pricing }) => pricing.runtimes));
  const isOther = (runtime: string): boolean => runtime !== PALLETS_OWN && !own.has(runtime);
  const movesOthers = named.some(({ row }) => row.change !== "unchanged" && row.pricing.runtimes.some(isOther));
  const names = [...own]
    .filter((runtime) => runtime !== PALLETS_OWN)
    .map((runtime) => runtimeName(runtime, comparison));
  if (!movesOthers || names.length === 0 || names.length > NAMED_RUNTIMES || names.includes("")) return "";
  return ` in ${listOf(names.sort().map((name) => shortName(name)))}`;
}

/** Continues "with 4 more calls". */
function describeCommonGround(cause: Cause | undefined, rows: readonly Row[]): string {
  const why = cause?.why;
  const isOne = new Set(rows.map(callName)).size === 2;
  const use = isOne ? "uses" : "use";
  if (why?.kind === "unrecorded") return `; the ${why.side} run recorded no storage`;
  if (why?.kind === "storage" && why.gained[0]) return ` that now ${use} ${quoted(why.gained[0])}`;
  if (why?.kind === "storage" && why.lost[0]) return ` that no longer ${use} ${quoted(why.lost[0])}`;
  const [pallet, another] = new Set(rows.map(palletName));
  return pallet && !another ? ` in ${quoted(pallet)}` : "";
}
