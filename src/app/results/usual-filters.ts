import type { Comparison } from "../../compare/types.ts";
import { DEFAULT_FILTERS } from "../../compare/view.ts";
import { activeFilters } from "../../report/words/filters.ts";
import type { ReviewedView } from "../../review/types.ts";
import { ROWS_ID } from "../common/rows-focus.ts";
import { onlyFilters, setLink } from "../state/store.ts";

/** The team's own if `weightdiff.toml` has one, so that the page and CI have the same verdict. */
export function usualThreshold({ policies }: Comparison): number {
  return policies?.inForce.settings.threshold ?? DEFAULT_FILTERS.threshold;
}

/** Whether the view lists other rows than the verdict is about. */
export function isFiltered(view: ReviewedView): boolean {
  const { unit, threshold } = view.filters;
  return activeFilters(view).length > 0 || unit !== "all" || threshold !== usualThreshold(view.comparison);
}

export function clearFilters({ comparison }: ReviewedView): void {
  // The button is about to go, and would take the keyboard's place on the page with it.
  document.getElementById(ROWS_ID)?.focus({ preventScroll: true });
  setLink(onlyFilters({ threshold: usualThreshold(comparison) }), true);
}
