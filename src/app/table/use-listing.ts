// What the table shows of a view's rows. The exports keep them all.

import { useCallback, useMemo, useState } from "react";
import { isOneSided } from "../../compare/types.ts";
import { groupAlike, hasAlike, type Line } from "../../review/alike.ts";
import { foldableRows } from "../../review/causes/drift.ts";
import { rankerOf, rankLines } from "../../review/ranking.ts";
import type { ReviewedView } from "../../review/types.ts";
import { usePage } from "../state/store.ts";

export interface Listing {
  readonly lines: readonly Line[];
  /** The rows that the lines stand for. */
  readonly rowCount: number;
  /** The rows that are, or can be, folded as drift. */
  readonly driftCount: number;
  readonly canGroup: boolean;
  readonly isGrouped: boolean;
  /** Every file has been read and reviewed, so no row will move unasked. */
  readonly isFinal: boolean;
  /** Gives each row of a line its own. */
  readonly ungroup: (key: string) => void;
}

/** A new link groups a list of more rows than this unasked. */
const LONG_LIST = 50;
const NONE: Line["alike"] = [];

/** The drift is that of `reviewed`, so that the table never waits for a review. */
export function useListing({ rows, filters, comparison }: ReviewedView, reviewed: ReviewedView): Listing {
  const { text, pallet, extrinsic, focus, band, only, kinds, nearLimits, unit } = filters;
  const isAskedFor = Boolean(text || pallet || extrinsic || focus || band || only || kinds.length > 0 || nearLimits);
  const isOverview = usePage(({ link }) => link.version > 1) && !isAskedFor;
  const isByStake = filters.sort.column === "stake" && filters.sort.descending;
  const isFinal = !reviewed.comparison.isPartial;
  const canFold = isOverview && isFinal;
  const showsDrift = usePage(({ link }) => link.showsDrift);
  const groupsRuntimes = usePage(({ link }) => link.groupsRuntimes);
  const openKey = usePage(({ link }) => link.row);
  const [ungrouped, setUngrouped] = useState<ReadonlySet<string>>(new Set());
  const ungroup = useCallback((key: string) => setUngrouped((keys) => new Set(keys).add(key)), []);
  const drifted = useMemo(
    () => new Set(canFold ? foldableRows(reviewed.review).map(({ key }) => key) : []),
    [canFold, reviewed],
  );

  return useMemo(() => {
    const unfolded = drifted.size > 0 ? rows.filter(({ row }) => !drifted.has(row.key)) : rows;
    // The open row is never folded away.
    const shown =
      showsDrift || unfolded.length === rows.length
        ? rows
        : rows.filter(({ row }) => !drifted.has(row.key) || row.key === openKey);
    const canGroup = comparison.runtimes.size > 1 && !isOneSided(comparison) && hasAlike(shown);
    const isGrouped = groupsRuntimes ?? (isOverview && shown.length > LONG_LIST);
    const single = (item: Line["item"]): Line => ({ item, alike: NONE });
    const parted = (line: Line): Line[] =>
      ungrouped.has(line.item.row.key) || line.alike.some(({ row }) => row.key === openKey)
        ? [line.item, ...line.alike].map(single)
        : [line];
    // Under a column's order, each line has to stay where its first row was.
    const ordered = (lines: Line[]): Line[] => (isByStake ? rankLines(lines, rankerOf(comparison, unit)) : lines);
    return {
      lines: isGrouped && canGroup ? ordered(groupAlike(shown)).flatMap(parted) : shown.map(single),
      rowCount: shown.length,
      driftCount: rows.length - unfolded.length,
      canGroup,
      isGrouped,
      isFinal,
      ungroup,
    };
  }, [
    rows,
    comparison,
    drifted,
    isOverview,
    isByStake,
    unit,
    isFinal,
    showsDrift,
    groupsRuntimes,
    openKey,
    ungrouped,
    ungroup,
  ]);
}
