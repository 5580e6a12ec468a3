// The acceptances that a reviewer must see.

import { type Acceptance, addedAcceptances } from "../../model/policy.ts";
import type { ReviewedView } from "../../review/types.ts";
import { describeEntry } from "./policy.ts";

/** Those that the change adds, then older ones that let something new through. */
export function notableAcceptances({ review, comparison: { policies } }: ReviewedView): Acceptance[] {
  const used = review.accepted.flatMap(({ finding, entry }) => (finding.isExisting ? [] : entry));
  return [...new Set([...(policies ? addedAcceptances(policies) : []), ...used])];
}

export function describeAcceptance(entry: Acceptance): string {
  return `\`${entry.kind}\` for ${describeEntry(entry)}: ${entry.reason}`;
}
