// The fold that says what was compared, under which settings, and what had to be assumed.

import { type Comparison, isOneSided } from "../../../compare/types.ts";
import { DEFAULT_PATH_PATTERN } from "../../../model/formats.ts";
import { plural } from "../../../model/number-text.ts";
import type { Revision } from "../../../model/revision.ts";
import { describeCounts, whyEmpty } from "../../words/counts.ts";
import { activeFilters } from "../../words/filters.ts";
import { describeSettings, describeUnmetSettings } from "../../words/settings.ts";
import { code, prose } from "../markdown.ts";
import type { Draft } from "./budget.ts";
import { type Fold, item, listFold } from "./fold.ts";

export function settingsFold(draft: Draft): Fold {
  const { view, budget } = draft;
  const { comparison } = view;
  const { old, new: next, renames } = comparison;
  const lines = [
    ...(old ? [`Old: ${describeRevision(old)}`] : []),
    ...(next ? [`New: ${describeRevision(next)}`] : []),
    ...describeSettings(budget ? behindTheNumbers(draft) : comparison).map(
      ([label, value]) => `${label}: ${prose(value)}`,
    ),
    `Filters: ${describeFilters(draft).join("; ")}`,
    ...(renames.length > 0 ? [`Followed ${plural(renames.length, "moved or renamed file")}`] : []),
    ...describeUnmetSettings(comparison).map(prose),
  ];
  if (!budget) {
    lines.push(`Rows and files: ${describeCounts(view)}.`);
    if (view.rows.length === 0) lines.push(prose(whyEmpty(view).reason));
  }
  return listFold(
    "Settings",
    lines.map((text) => item("setting", text)),
  );
}

/** The comment states only the assumed ranges of rows that changed, and no prices if it touches no runtime. */
function behindTheNumbers({ view: { comparison } }: Draft): Comparison {
  if (isOneSided(comparison)) return comparison;
  return {
    ...comparison,
    rows: comparison.rows.filter(({ change }) => change !== "unchanged"),
    measures: comparison.pricing.size > 0 ? comparison.measures : [],
  };
}

function describeRevision({ ref, commit }: Revision): string {
  return commit === null || commit === ref ? code(ref) : `${code(ref)} at ${code(commit)}`;
}

function describeFilters({ view, budget }: Draft): string[] {
  const { pathPattern } = view.comparison;
  // The default pattern is long, and says nothing about this comparison.
  const statesPaths = pathPattern !== "" && !(budget && pathPattern === DEFAULT_PATH_PATTERN);
  return [
    `threshold ${view.filters.threshold}%`,
    `measures ${view.measures.join(", ")}`,
    ...activeFilters(view).map(([label, value]) => `${label} ${code(value)}`),
    ...(statesPaths ? [`paths ${code(pathPattern)}`] : []),
  ];
}
