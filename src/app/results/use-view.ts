import { useDeferredValue, useEffect, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Filters } from "../../compare/view.ts";
import type { RevisionPair } from "../../model/revision.ts";
import { reviewedView } from "../../review/review.ts";
import type { ReviewedView } from "../../review/types.ts";
import { comparisonOf, prepareMethods, settingsOf } from "../state/derive.ts";
import type { Link } from "../state/link.ts";
import { usePage } from "../state/store.ts";
import { useRegexes } from "./use-regexes.ts";

/** With more, filtering would hold up typing, so the table follows a step behind, and nothing is worked out ahead. */
const PROMPT_ROWS = 15_000;

function filtersOf({
  text,
  runtime,
  kinds,
  threshold,
  unit,
  band,
  only,
  focus,
  sort,
}: Link): Omit<Filters, "pallet" | "extrinsic"> {
  return { text, runtime, kinds, threshold, unit, band, only, focus, sort };
}

/** While a regex is invalid or too slow, the view is that of the other filters. */
export function useView(pair: RevisionPair): { view: ReviewedView; filterError?: string; isMatching: boolean } {
  const settings = usePage(useShallow(({ link }) => settingsOf(link)));
  const comparison = useMemo(() => comparisonOf(pair, settings), [pair, settings]);
  const isPrompt = comparison.rows.length <= PROMPT_ROWS;
  useEffect(() => (isPrompt ? prepareMethods(pair, settings) : undefined), [isPrompt, pair, settings]);
  const current = usePage(useShallow(({ link }) => filtersOf(link)));
  const deferred = useDeferredValue(current);
  const filters = isPrompt ? current : deferred;
  const { regexes, isPending } = useRegexes(
    comparison,
    usePage(({ link }) => link.pallet),
    usePage(({ link }) => link.extrinsic),
  );
  const { pallet, extrinsic, matcher, error } = regexes;
  const view = useMemo(() => {
    // A measure chosen for other files would leave nothing to show.
    const unit = comparison.measures.includes(filters.unit) ? filters.unit : "all";
    return reviewedView(comparison, { ...filters, unit, pallet, extrinsic }, matcher);
  }, [comparison, filters, pallet, extrinsic, matcher]);
  return { view, filterError: isPending ? undefined : error, isMatching: isPending };
}
