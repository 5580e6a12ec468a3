import { useDeferredValue, useMemo, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { DEFAULT_FILTERS, type Filters } from "../../compare/view.ts";
import { METHODS } from "../../model/settings.ts";
import type { Analysis } from "../../pipeline/analysis.ts";
import { type Finding, membersOf } from "../../review/finding.ts";
import type { ReviewedView } from "../../review/types.ts";
import { nextTask } from "../common/next-task.ts";
import { DEFAULT_LINK, type Link, settingsOf, sortOf } from "../state/link.ts";
import { usePage } from "../state/store.ts";
import { warmUpRegexWorker } from "../worker/regex-client.ts";
import { useRegexes } from "./use-regexes.ts";
import { isFiltered, usualThreshold } from "./usual-filters.ts";

/** With more, filtering would hold up typing, so the table follows a step behind. */
const PROMPT_ROWS = 15_000;

const NO_NAMES = { text: "", pallet: "", extrinsic: "", runtime: "" };

type PlainFilters = Pick<Link, Exclude<keyof Filters, "pallet" | "extrinsic"> | "version">;

function plainFilters(link: Link): PlainFilters {
  const { text, runtime, kinds, threshold, unit, band, only, focus, nearLimits, sort, version } = link;
  const isWideSearch = link.isWideSearch || version > 1;
  return { text, isWideSearch, runtime, kinds, threshold, unit, band, only, focus, nearLimits, sort, version };
}

function optionsOf({ version, method, db, blockLimits, ranges, followRenames }: Link): Partial<Link> {
  return { version, method, db, blockLimits, ranges, followRenames };
}

interface CurrentView {
  readonly view: ReviewedView;
  /** The change without the reader's filters, which the verdict and the findings are about. Absent until it is read. */
  readonly whole?: ReviewedView;
  readonly filterError?: string;
  readonly isMatching: boolean;
  /** Does work that the next change of a filter would have to do, for when the user is about to make one. */
  readonly prepareFilters: () => void;
  /** Works out the rows of the other methods, for when the user is about to choose one. */
  readonly prepareMethods: () => void;
}

/** While a regex is invalid or too slow, the view is that of the other filters. */
export function useView(analysis: Analysis): CurrentView {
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
    placesOfFindings,
  );
  const { pallet, extrinsic, matcher, error } = regexes;
  const view = useMemo(() => {
    // A measure chosen for other files would leave nothing to show.
    const unit = comparison.measures.includes(filters.unit) ? filters.unit : "all";
    return reviewer.view({ ...filters, sort: sortOf(filters), unit, pallet, extrinsic }, matcher);
  }, [reviewer, filters, pallet, extrinsic, matcher]);

  const whole = useWholeView(analysis, view);

  /** A hook or a runtime's setting has no row, so only its finding has its name. */
  function placesOfFindings(): Finding["places"] {
    if (comparison.isPartial) return [];
    const { findings, existing, accepted } = reviewer.view({ ...view.filters, ...NO_NAMES, focus: "" }).review;
    const open = [...findings, ...existing].flatMap((group) => group.findings);
    return [...open, ...accepted.map(({ finding }) => finding)].flatMap(membersOf).flatMap(({ places }) => places);
  }

  function prepareFilters(): void {
    warmUpRegexWorker();
    if (isPrompt) void nextTask().then(() => reviewer.sortAhead(view.filters));
  }

  async function prepareMethods(): Promise<void> {
    const { link } = usePage.getState();
    for (const method of isPrompt ? METHODS : []) {
      await nextTask();
      // The user has chosen, and further work would only delay the answer.
      if (usePage.getState().link !== link) return;
      analysis.reviewer({ ...comparison.options, method }).view({ ...view.filters, focus: "" }, matcher);
    }
  }

  return {
    view,
    whole,
    filterError: isPending ? undefined : error,
    isMatching: isPending,
    prepareFilters,
    prepareMethods,
  };
}

/** It keeps the method that the comparison was opened with, since that is among the filters. */
function useWholeView(analysis: Analysis, view: ReviewedView): ReviewedView | undefined {
  const { options } = view.comparison;
  const [method] = useState(options.method);
  const reviewer = analysis.reviewer({ ...options, method });
  const latest = useMemo(() => {
    const { comparison } = reviewer;
    if (comparison.isPartial) return undefined;
    // Most comparisons open without filters, and are then not reviewed twice.
    if (view.comparison === comparison && !isFiltered(view)) return view;
    return reviewer.view({ ...DEFAULT_FILTERS, threshold: usualThreshold(comparison) });
  }, [reviewer]);
  // The first verdict shows at once. A later one follows the table, so that the two are not one long task.
  return useDeferredValue(latest) ?? latest;
}
