// Applies filters to a comparison. Every pass over thousands of rows takes milliseconds, and the page has few to spare
// between a keystroke and its paint. So each step keeps its last result, and runs again only if its own filters change.

import type { MeasureId } from "../model/measures.ts";
import { memoisedLast } from "../model/memoised.ts";
import type { Unit } from "../model/settings.ts";
import { bandOf } from "./bands.ts";
import { type Matcher, type NameFilters, nameTest } from "./names.ts";
import { isUnsupported, type StakeOf, sortRows } from "./sort.ts";
import { type Comparison, isCharged, isInstruction } from "./types.ts";
import { type JudgedRow, judge } from "./verdict.ts";
import { countKinds, type Filters, type View } from "./view.ts";

const NEAREST_COUNT = 50;
const ANY_NAME: NameFilters = { text: "", pallet: "", extrinsic: "", runtime: "" };

/** Each step gives an array with one entry for each of the comparison's rows, in their order. */
export class Viewer {
  readonly #comparison: Comparison;
  /** The positions of all rows, sorted. */
  #order?: { readonly key: string; readonly positions: readonly number[] };

  constructor(comparison: Comparison) {
    this.#comparison = comparison;
  }

  /** Throws a `UserError` for an invalid regex. The review applies `filters.focus`. */
  view(filters: Filters, matcher?: Matcher, stakeOf?: StakeOf): View {
    const { text, isWideSearch, pallet, extrinsic, runtime, unit, threshold } = filters;
    const isFound = this.#search(text, isWideSearch);
    const isMatched = this.#match(pallet, extrinsic, runtime, matcher);
    const hasMeasure = this.#findMeasure(unit);
    const isKept = (position: number): boolean =>
      Boolean(isFound[position] && isMatched[position] && hasMeasure[position]);
    const judged = this.#judge(unit, threshold);
    const named = judged.filter((_, position) => isKept(position));

    let rows: JudgedRow[];
    if (filters.nearLimits) rows = sortRows(nearestLimits(named), filters.sort, stakeOf);
    else if (this.#order?.key === orderKey(filters)) {
      const sorted = this.#order.positions.filter(isKept).map((position) => judged[position] as JudgedRow);
      rows = sorted.filter((item) => isListed(item, filters));
    } else {
      rows = sortRows(
        named.filter((item) => isListed(item, filters)),
        filters.sort,
        stakeOf,
      );
    }
    const [comparison, measures] = [this.#comparison, this.#measuresOf(unit)];
    return {
      comparison,
      filters,
      measures,
      isNamed: nameTest(filters, matcher),
      named,
      counts: countKinds(named),
      rows,
    };
  }

  /** Sorts all rows, listed or not, so that later views in this order need no sorting. */
  sortAhead(filters: Filters, stakeOf?: StakeOf): void {
    const key = orderKey(filters);
    if (this.#order?.key === key) return;
    const judged = this.#judge(filters.unit, filters.threshold);
    const positionOf = new Map(judged.map((item, position) => [item, position]));
    this.#order = { key, positions: sortRows(judged, filters.sort, stakeOf).map((item) => positionOf.get(item) ?? 0) };
  }

  #measuresOf(unit: Unit): MeasureId[] {
    return this.#comparison.measures.filter((measure) => unit === "all" || unit === measure);
  }

  readonly #search = memoisedLast((text: string, isWideSearch: boolean | undefined) =>
    this.#comparison.rows.map(nameTest({ ...ANY_NAME, text, isWideSearch })),
  );

  readonly #match = memoisedLast((pallet: string, extrinsic: string, runtime: string, matcher: Matcher | undefined) =>
    this.#comparison.rows.map(nameTest({ ...ANY_NAME, pallet, extrinsic, runtime }, matcher)),
  );

  /** Beside other formats, a row that lacks the measure is not unchanged in it, but left out. */
  readonly #findMeasure = memoisedLast((unit: Unit) =>
    this.#comparison.rows.map((row) => unit === "all" || unit in row.measures),
  );

  readonly #judge = memoisedLast((unit: Unit, threshold: number) => {
    const measures = this.#measuresOf(unit);
    return this.#comparison.rows.map((row) => judge(row, measures, threshold));
  });
}

/** All that the order of the rows depends on. Only the ranking by change or stake goes by how a row was judged. */
function orderKey({ sort, unit, threshold }: Filters): string {
  const goesByJudgement = sort.column === "change" || sort.column === "stake";
  return JSON.stringify([sort, goesByJudgement && [unit, threshold]]);
}

export function isListed({ row, kind, headline }: JudgedRow, filters: Filters): boolean {
  if (filters.only) return row.key === filters.only;
  // An instruction or a call that follows its benchmark would only repeat that row, unless it is asked for.
  const asksForFolded = filters.text || filters.extrinsic || filters.kinds.length > 0 || filters.threshold === 0;
  if (!asksForFolded && row.foldedUnder) return false;
  if (filters.band && (!headline || row.switched || bandOf(headline.percent).id !== filters.band)) return false;
  if (filters.kinds.length > 0) return filters.kinds.includes(kind);
  if (filters.isWideSearch && filters.text.trim()) return true;
  if (kind === "hidden") return filters.band !== "";
  return kind !== "unchanged" || filters.threshold === 0;
}

function nearestLimits(rows: readonly JudgedRow[]): JudgedRow[] {
  const charged = rows.filter(
    ({ row }) =>
      row.measures.time && row.change !== "removed" && isCharged(row) && !isInstruction(row) && !isUnsupported(row),
  );
  return sortRows(charged, { column: "share", descending: true }).slice(0, NEAREST_COUNT);
}
