// The folds about why rows moved: the spotlights, the causes and the drift.

import type { Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { capitalised, formatFactor, listOf, plural } from "../../../model/number-text.ts";
import type { Line } from "../../../review/alike.ts";
import { poolCauses } from "../../../review/causes/causes.ts";
import type { Cause } from "../../../review/causes/types.ts";
import { factorOf } from "../../../review/rows/factors.ts";
import { leadingChange } from "../../../review/rows/own-change.ts";
import type { Spotlight } from "../../../review/spotlights.ts";
import { causeTitle, spotlightTitle } from "../../words/cause-titles.ts";
import { describeExamples, describePooled, describeReach } from "../../words/causes.ts";
import { DRIFT_CAVEAT, describeDrift } from "../../words/drift.ts";
import { describeMove } from "../../words/moves.ts";
import { rowName } from "../../words/names.ts";
import { shortName } from "../../words/shorten.ts";
import { bullets, code, escapeMarkdown, paragraphs, prose } from "../markdown.ts";
import type { Draft } from "./budget.ts";
import { type Fold, type FoldItem, item, listFold, textsOf } from "./fold.ts";

const LONGEST_NAME = 120;

/** One spotlight's items, and how to write those that are kept. */
type Section = Pick<Fold, "items" | "write"> & { readonly heading: string };

/** Under a budget, a spotlight is skipped if the lines that are in sight already show all its rows. */
export function spotlightsFold({ view: { review, comparison }, budget }: Draft, linesInSight: readonly Line[]): Fold {
  const inSight = new Set(linesInSight.map((line) => line.item.row));
  const sections = budget
    ? review.spotlights.filter(({ rows }) => rows.some(({ row }) => !inSight.has(row))).map(byNameAlone)
    : review.spotlights.map((spotlight) => withEveryMove(spotlight, comparison));
  const hasProofOnly = review.spotlights.some(({ kind }) => kind === "proof-only");
  return {
    label: hasProofOnly ? "What doubled, or grew in proof alone" : "What doubled",
    items: sections.flatMap(({ items }) => items),
    write(keptItems) {
      const kept = new Set(keptItems);
      return paragraphs(
        sections.flatMap(({ heading, items, write }) => {
          const ofSection = items.filter((each) => kept.has(each));
          return ofSection.length > 0 ? [heading, write(ofSection)] : [];
        }),
      );
    },
  };
}

/** A line for each pallet, with each call's name and largest factor. That leaves room for hundreds of calls. */
function byNameAlone(spotlight: Spotlight): Section {
  const palletOf = new Map<FoldItem, string>();
  for (const [pallet, ofPallet] of groupBy(spotlight.rows, ({ row }) => row.pallet)) {
    for (const [name, [largest]] of groupBy(ofPallet, ({ row }) => row.extrinsic)) {
      const factor = formatFactor(factorOf(largest && leadingChange(largest.row, spotlight.measure)));
      // That factor is the whole cost's, which says nothing about a base that doubled.
      const size = spotlight.kind === "doubled-base" ? "" : ` ${escapeMarkdown(factor)}`;
      palletOf.set(item("large rise", code(shortName(name, LONGEST_NAME)) + size), code(shortName(pallet)));
    }
  }
  return {
    heading: `**${spotlightTitle(spotlight)}**`,
    items: [...palletOf.keys()],
    write: (kept) =>
      bullets(
        [...groupBy(kept, (call) => palletOf.get(call))].map(
          ([pallet, calls]) => `${pallet}: ${textsOf(calls).join(", ")}`,
        ),
      ),
  };
}

/** A line for each function, with its move in every runtime. */
function withEveryMove(spotlight: Spotlight, comparison: Comparison): Section {
  const items = [...groupBy(spotlight.rows, ({ row }) => rowName(row))].map(([name, rows]) => {
    const moves = [...groupBy(rows, ({ row }) => describeMove(row, spotlight.measure))].map(([move, same]) => {
      const runtimes = listOf(same.flatMap(({ row }) => comparison.runtimes.get(row.runtime) || []));
      return runtimes ? `${move} in ${runtimes}` : move;
    });
    return item("large rise", prose(`${name} ${moves.join("; ")}`));
  });
  return {
    heading: `**${spotlightTitle(spotlight)}** (${plural(spotlight.rows.length, "row")})`,
    items,
    write: (kept) => bullets(textsOf(kept)),
  };
}

/** Under a budget, the causes after the first `inSight`. Without one, all of them, numbered as the tables cite them. */
export function causesFold({ view: { review, comparison }, budget }: Draft, inSight: number): Fold {
  const drift = review.drift.map((each) => item("detail", `Drift of ${prose(describeDrift(each, comparison))}`));
  const labelFor = (causes: number, noun: string): string =>
    capitalised(listOf([...(causes > 0 ? [plural(causes, noun)] : []), ...(drift.length > 0 ? ["drift"] : [])]));
  if (budget) {
    const { shown, pooled } = poolCauses(review.causes);
    return listFold(labelFor(review.causes.length - inSight, "more cause"), [
      ...shown.slice(inSight).map((cause) => item("cause", causeLine(cause, comparison, 1))),
      ...(pooled.length > 0 ? [item("cause", describePooled(pooled), pooled.length)] : []),
      ...drift,
    ]);
  }
  const causes = review.causes.map((cause, index) => item("cause", `${index + 1}. ${causeLine(cause, comparison, 2)}`));
  const caveat = drift.length > 0 ? `<sub>${DRIFT_CAVEAT}</sub>` : "";
  return {
    label: labelFor(causes.length, "cause"),
    items: [...causes, ...drift],
    write: () => paragraphs([textsOf(causes).join("\n"), bullets(textsOf(drift)), caveat]),
  };
}

function causeLine(cause: Cause, comparison: Comparison, examples: number): string {
  const rows = `${describeReach(cause, comparison)}. ${describeExamples(cause, examples)}`;
  return `**${prose(causeTitle(cause, comparison)).trim()}**: ${prose(rows)}`;
}
