// The acceptances that a reviewer must see.

import { type Acceptance, addedAcceptances } from "../../model/policy.ts";
import type { ReviewedView } from "../types.ts";

/** The entries that the change adds, and then the older entries that let a new finding through. */
export function notableAcceptances({ review, comparison: { policies } }: ReviewedView): Acceptance[] {
  const added = policies ? addedAcceptances(policies) : [];
  const used = review.accepted.filter(({ finding }) => !finding.isExisting).map(({ entry }) => entry);
  return [...new Set([...added, ...used])];
}
