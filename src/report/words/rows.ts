// Words for one row: its values, its notes, and its file's crate and use.

import { type BlockShare, blockShare } from "../../compare/pricing.ts";
import type { CrateChange, Note, Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { U64_MAX } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import { formatShare, formatValue, namesOf } from "../../model/number-text.ts";
import { formatRange } from "../../model/ranges.ts";
import type { Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import type { Usage } from "../../runtime/snapshot.ts";

const NAMED_FILES = 4;

/** Whether this value is the marker of an unsupported call, and no cost. */
export function isMarkerValue(row: Row, side: Side, measure: MeasureId): boolean {
  const own = row[side]?.function;
  return own !== undefined && isDisabled(own) && (measure === "time" || row.measures[measure]?.[side] === U64_MAX);
}

/** One side's value. Undefined if that side lacks the row or the measure. */
export function describeValue(row: Row, side: Side, measure: MeasureId): string | undefined {
  const value = row.measures[measure]?.[side] ?? null;
  if (value === null) return undefined;
  return isMarkerValue(row, side, measure) ? "disabled" : formatValue(value, measureOf(measure).quantity);
}

/** The marker of an unsupported call takes no share of a block. */
export function shownShare(row: Row): BlockShare | undefined {
  return isMarkerValue(row, row.new ? "new" : "old", "time") ? undefined : blockShare(row);
}

/** Such as `12.5%`. Empty for a row that takes no share of a block. */
export function describeShare(row: Row): string {
  const share = shownShare(row)?.share;
  return share === undefined ? "" : formatShare(share);
}

export function describeNote(note: Note): string {
  switch (note.kind) {
    case "assumed-range":
      return `No range is given for \`${note.name}\`; ${formatRange(note.range)} is assumed.`;
    case "merged-range":
      return `Several ranges are given for \`${note.name}\`; ${formatRange(note.range)} spans them all.`;
    case "moved-range":
      return `The range of \`${note.name}\` went from ${note.ranges.map(formatRange).join(" to ")}.`;
    case "independent":
      return `\`${note.names[0]}\` is only on the old side and \`${note.names[1]}\` only on the new; they vary independently.`;
    case "renamed":
      return `The component \`${note.names[0]}\` is now called \`${note.names[1]}\`.`;
    case "dearest":
      return "Its cost depends on its arguments, and the dearest case is shown.";
    case "searched":
      return "The formula is no straight line. This is the worst point that a search found, and another may be worse.";
    case "same-value":
      return "The formula changed, but not its value at this point.";
    case "unnamed-cost":
      return `The ${note.side} file may price it without a name, on line ${note.line}.`;
    case "shared":
      return `Several runtimes charge it, at different prices. These are the values of \`${note.runtime}\`.`;
    case "may-have-moved":
      return `This file may have moved: \`${note.twin}\` could not be read to tell.`;
  }
}

export function describeCrate({ name, old, new: next }: CrateChange): string {
  return `${name} ${old} → ${next}`;
}

export function describeUsage({ use, reason, instead = [] }: Usage): string | undefined {
  if (use === "unknown") return reason && `Whether a runtime uses this file is not known: ${reason}.`;
  if (use === "used") return "This file is used";
  const charged = instead.length > 0 ? `; what is charged is in ${namesOf(instead, NAMED_FILES)}` : "";
  return `No runtime uses this file${charged}.`;
}
