// The few words that the verdict has for each thing that matters. They keep their `code` spans.

import { type Comparison, isCharged } from "../../compare/types.ts";
import { isOverThreshold } from "../../compare/verdict.ts";
import { countKinds } from "../../compare/view.ts";
import { groupBy } from "../../model/group-by.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import { formatShare, groupDigits, plural } from "../../model/number-text.ts";
import type { Finding, FindingKind } from "../../review/finding.ts";
import { membersOf, ruleOf } from "../../review/finding.ts";
import { movesOf } from "../../review/rows/large-moves.ts";
import { blockMove } from "../../review/rows/stake.ts";
import type { ReviewedView, Standout } from "../../review/types.ts";
import type { Gap } from "../../review/verdict.ts";
import { findingPredicate } from "./finding.ts";
import { runtimeName } from "./names.ts";
import { formatFactor, shortName } from "./shorten.ts";

const quoted = (name: string): string => `\`${shortName(name)}\``;

/** Such as "`transfer` and 2 more over the block limit", for findings of one kind. */
export function findingClause(kind: FindingKind, findings: readonly Finding[], comparison: Comparison): string {
  const members = findings.flatMap(membersOf);
  const { place } = comparison.words;
  const isOfRuntimes = members.every(({ scope }) => scope === "runtime");
  const nameOf = (runtime: string): string =>
    runtime === PALLETS_OWN ? "pallets' own weights" : shortName(runtimeName(runtime, comparison)) || `the ${place}`;
  const [first, ...others] = new Set(
    members.map(({ row, places, runtime }) =>
      isOfRuntimes ? nameOf(runtime) : quoted(row?.extrinsic ?? places[0]?.pallet ?? runtime),
    ),
  );
  const several = isOfRuntimes ? plural(others.length + 1, place) : `${first} and ${groupDigits(others.length)} more`;
  return `${others.length > 0 ? several : first} ${findingPredicate(kind)}`;
}

export function gapClause(gap: Gap, comparison: Comparison): string {
  switch (gap.kind) {
    case "problems": {
      const names = new Set(gap.problems.map(({ extrinsic, pallet }) => quoted(extrinsic ?? pallet)));
      return `${[...names][0]}${names.size > 1 ? ` and ${groupDigits(names.size - 1)} more` : ""} could not be read`;
    }
    case "unsearched":
      return `${plural(comparison.unsearched.length, "changed Rust file")} not read`;
    case "lockfiles":
      return "`Cargo.lock` could not be read";
    case "partial":
      return "files are still being read";
    case "empty":
      return comparison.rows.length > 0 ? "the filters leave no row" : "nothing was compared";
    case "filtered":
      return "the filters hide what needs a look";
  }
}

/** Such as "`claim_assets` up to 51×", for the moves of one function in its runtimes, most at stake first. */
export function moveClause([first, ...others]: readonly [Standout, ...Standout[]]): string {
  const { row, measure, isBase } = first;
  if (!row.old) return `${quoted(row.extrinsic)} added at ${formatShare(blockMove(row, measure))} of a block`;
  const factors = [first, ...others].flatMap((each) => (each.measure === measure && each.row.old ? each.factor : []));
  const factor = first.factor > 1 ? Math.max(first.factor, ...factors.filter(Number.isFinite)) : Math.min(...factors);
  const what = isBase ? " base cost" : measure === row.format.measures[0].id ? "" : ` ${measure}`;
  const size = formatFactor(factor).replace(/^[+-]/, "");
  const reach = factor >= 2 && Number.isFinite(factor) && factors.length > 1 ? "up to" : factor > 1 ? "up" : "down";
  return `${quoted(row.extrinsic)}${what} ${reach} ${size}`;
}

/** What moved, where nothing stands out. That nothing did is said only if `isCalm`, lest it talk down a warning. */
export function movementClauses(
  { comparison, review, filters, named }: ReviewedView,
  isCalm: boolean,
  removalsNamed: number,
): string[] {
  const charged = named.filter(({ row }) => isCharged(row));
  const counts = countKinds(charged);
  const moved = charged.filter(({ kind }) => kind === "increased" || kind === "decreased");
  const [largest] = moved.flatMap(({ row }) => (row.switched ? [] : movesOf(row))).sort((a, b) => b.stake - a.stake);
  const drifted = review.drift.reduce((sum, { rows }) => sum + rows.length, 0);
  const scope =
    (filters.unit === "all" ? "" : ` in ${filters.unit}`) +
    (named.length < comparison.rows.length ? " under these filters" : "");
  const aside = groupBy(
    named.filter(({ row }) => row.change !== "unchanged" && !isCharged(row)),
    (item) => item.row.source.usage.use === "unused" && isOverThreshold(item),
  );
  const which = counts.added + counts.removed > 0 ? "existing " : aside.size > 0 ? "charged " : "";
  const point = review.findings.some(({ kind }) => ruleOf(kind).doubtsPointCompared) ? " at the point compared" : "";
  const unused = aside.get(true)?.length ?? 0;
  const most = largest?.stake ? `, ${moved.length > 1 ? "led by " : ""}${moveClause([largest])}` : "";
  const movement =
    moved.length > 0
      ? `${plural(moved.length, "row")} moved${scope}${drifted === moved.length ? " with the runtime's drift" : ""}${most}`
      : counts.hidden > 0
        ? `no row moved by ${filters.threshold}% or more${scope}`
        : `no ${which}value changed${point}${scope}`;
  return [
    (isCalm || moved.length > 0) && movement,
    counts.added > 0 && `${plural(counts.added, "row")} added`,
    counts.removed > removalsNamed && `${plural(counts.removed, "row")} removed`,
    unused > 0 && `${plural(unused, "row")} in unused files left aside`,
  ].filter((clause) => clause !== false);
}
