// Puts the folds after the open part of a summary, and cuts them to the budget if there is one.

import { groupBy } from "../../../model/group-by.ts";
import { plural } from "../../../model/number-text.ts";
import { byteLength } from "../../words/shorten.ts";
import { details, paragraphs } from "../markdown.ts";
import type { Budget, Draft } from "./budget.ts";
import { causesFold, spotlightsFold } from "./cause-folds.ts";
import { acceptFold, findingsFolds, olderFolds } from "./finding-folds.ts";
import { fit, type KeptTest } from "./fit.ts";
import { type Fold, type FoldItem, type Noun, rankOfNoun } from "./fold.ts";
import type { InSight } from "./open-part.ts";
import { settingsFold } from "./settings-fold.ts";
import { moreRowsFold, type SummaryTable } from "./table.ts";
import { wideTableFolds } from "./wide-tables.ts";

export interface Summary {
  readonly text: string;
  /** The part of the text that shows while every fold is shut. */
  readonly visible: string;
}

/** The function that it gives is called for each open part that is tried, so all else is worded only once. */
export function createFolder(draft: Draft, table: SummaryTable): (inSight: InSight) => Summary {
  const { view, budget } = draft;
  const findings = findingsFolds(draft);
  const accept = acceptFold(draft);
  const settings = settingsFold(draft);
  if (!budget) {
    // These folds repeat what is in sight, so they are the same for every open part.
    const why = [spotlightsFold(draft, []), causesFold(draft, 0)];
    const folds = [
      findings.withErrorsDescribed,
      accept,
      ...olderFolds(draft),
      ...why,
      ...wideTableFolds(view),
      settings,
    ];
    return (inSight) => writeSummary(inSight, folds, () => true);
  }
  return (inSight) => {
    const others = [
      accept,
      spotlightsFold(draft, table.lines.slice(0, inSight.rows)),
      causesFold(draft, inSight.causes),
      moreRowsFold(table, inSight.rows, budget),
      settings,
    ];
    const folds = [findings.withErrorsDescribed, ...others];
    // Three forms are tried in turn: a small comment, one of full size, and one that only names its errors.
    if (view.rows.length <= budget.smallChange.rows) {
      const small = cutToSize(inSight, folds, { ...budget, bytes: budget.smallChange.bytes });
      if (small.keepsAllDownTo("problem")) return small.summary;
    }
    const described = cutToSize(inSight, folds, budget);
    if (described.keepsAllDownTo("large rise")) return described.summary;
    return cutToSize(inSight, [findings.withErrorsNamed, ...others], budget).summary;
  };
}

function cutToSize(
  inSight: InSight,
  folds: readonly Fold[],
  { bytes, lineBytes }: Budget,
): { summary: Summary; keepsAllDownTo: (noun: Noun) => boolean } {
  const candidates = folds
    .flatMap(({ items }) => items)
    .filter(({ noun, text }) => noun === "error" || byteLength(text) <= lineBytes);
  const { document, isKept } = fit(
    candidates,
    (keeps) => writeSummary(inSight, folds, keeps),
    ({ text }) => byteLength(text) <= bytes,
  );
  return {
    summary: document,
    keepsAllDownTo: (noun) => candidates.every((each) => each.rank > rankOfNoun(noun) || isKept(each)),
  };
}

function writeSummary(inSight: InSight, folds: readonly Fold[], isKept: KeptTest): Summary {
  const written = folds.flatMap(({ label, items, write }) => {
    const kept = items.filter(isKept);
    return kept.length > 0 ? { label, body: write(kept) } : [];
  });
  const leftOut = folds.flatMap(({ items, unworded = [] }) => [...items.filter((each) => !isKept(each)), ...unworded]);
  const remarks = [...folds.flatMap(({ footnote }) => footnote || []), ...describeLeftOut(leftOut)];
  const closing = remarks.length > 0 ? `<sub>${remarks.join(" ")} See \`--format full-summary\`.</sub>` : "";
  return {
    text: paragraphs([inSight.text, ...written.map(({ label, body }) => details(label, body)), closing]),
    visible: paragraphs([inSight.text, ...written.map(({ label }) => label), closing]),
  };
}

function describeLeftOut(items: readonly FoldItem[]): string[] {
  const inOrder = items.filter(({ count }) => count > 0).sort((a, b) => a.rank - b.rank);
  const counts = [...groupBy(inOrder, ({ noun }) => noun)].map(([noun, ofNoun]) => {
    const total = ofNoun.reduce((sum, { count }) => sum + count, 0);
    return plural(total, noun);
  });
  return counts.length > 0 ? [`Left out: ${counts.join(", ")}.`] : [];
}
