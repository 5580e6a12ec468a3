import { useDeferredValue, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Filters } from "../../compare/view.ts";
import type { Analysis } from "../../pipeline/analysis.ts";
import type { ReviewedView } from "../../review/types.ts";
import { DEFAULT_LINK, type Link, settingsOf, sortOf } from "../state/link.ts";
import { usePage } from "../state/store.ts";
import { useRegexes } from "./use-regexes.ts";

/** With more, filtering would hold up typing, so the table follows a step behind. */
const PROMPT_ROWS = 15_000;

type PlainFilters = Pick<Link, Exclude<keyof Filters, "pallet" | "extrinsic"> | "version">;

function plainFilters(link: Link): PlainFilters {
  const { text, runtime, kinds, threshold, unit, band, only, focus, nearLimits, sort, version } = link;
  const isWideSearch = link.isWideSearch || version > 1;
  return { text, isWideSearch, runtime, kinds, threshold, unit, band, only, focus, nearLimits, sort, version };
}

function optionsOf({ version, method, db, blockLimits, ranges, followRenames }: Link): Partial<Link> {
  return { version, method, db, blockLimits, ranges, followRenames };
}

/** While a regex is invalid or too slow, the view is that of the other filters. */
export function useView(analysis: Analysis): { view: ReviewedView; filterError?: string; isMatching: boolean } {
  // Not in the selector, which also runs for the link that replaces this comparison and would evict its review.
  const options = usePage(useShallow(({ link }) => optionsOf(link)));
  const reviewer = useMemo(() => analysis.reviewer(settingsOf({ ...DEFAULT_LINK, ...options })), [analysis, options]);
  const { comparison } = reviewer;
  const isPrompt = comparison.rows.length <= PROMPT_ROWS;
  const current = usePage(useShallow(({ link }) => plainFilters(link)));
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
    return reviewer.view({ ...filters, sort: sortOf(filters), unit, pallet, extrinsic }, matcher);
  }, [reviewer, filters, pallet, extrinsic, matcher]);
  return { view, filterError: isPending ? undefined : error, isMatching: isPending };
}
