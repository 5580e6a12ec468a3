import { WRITERS } from "../pipeline/outputs.ts";
import { fingerprintOf } from "../review/finding.ts";
import { flat } from "./weights.ts";

/** What a review says of the change itself. It must not depend on how much else was read. */
export function newsOf(reviewed) {
  const { review: found, comparison } = reviewed;
  return {
    summary: WRITERS.summary(reviewed, {}),
    fingerprints: flat(found.findings)
      .filter(({ kind, severity }) => kind !== "unmatched-entry" || severity !== "note")
      .map(fingerprintOf),
    rows: comparison.rows
      .filter(({ change }) => change !== "unchanged")
      .map((row) => [row.key, row.runtime, row.source.usage.use, row.measures]),
  };
}
