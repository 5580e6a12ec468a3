// The rows that `Filters.focus` picks: those of a cause, a spotlight, a drift or a kind of finding.

import type { Row } from "../compare/types.ts";
import type { View } from "../compare/view.ts";
import { computeChange } from "./trends.ts";
import { FINDING_TITLES, type Review } from "./types.ts";

interface Focus {
  readonly label: string;
  readonly has: (row: Row) => boolean;
}

function among(items: readonly { readonly row?: Row }[]): Focus["has"] {
  const rows = new Set(items.map(({ row }) => row));
  return (row) => rows.has(row);
}

export function focusOf(review: Review, { filters: { focus }, comparison }: View): Focus {
  const cause =
    review.causes.find(({ ids }) => ids.includes(focus)) ?? review.spotlights.find(({ id }) => id === focus);
  if (cause) return { label: cause.title.replaceAll("`", ""), has: among(cause.rows) };

  const drift = review.drift.find(({ id }) => id === focus);
  if (drift) {
    const name = comparison.runtimes.get(drift.runtime) || "the runtime";
    if (drift.rows.length > 0) return { label: `drift of ${name}`, has: among(drift.rows) };
    return {
      label: `re-measured in ${name}`,
      has: (row) => row.runtime === drift.runtime && computeChange(row) !== undefined,
    };
  }

  const group = [...review.findings, ...review.existing].find(({ id }) => id === focus);
  if (!group) return { label: `${focus.replace(":", " ")}, which has no row here`, has: () => false };
  const files = new Set(group.findings.flatMap((finding) => (finding.row ? [] : finding.files)));
  const hasFinding = among(group.findings);
  const label = FINDING_TITLES[group.kind] + (review.existing.includes(group) ? ", already so" : "");
  return { label, has: (row) => hasFinding(row) || files.has(row.file) };
}
