// Made-up changes that together raise every kind of finding that 86f246a could accept. Each comes with the
// fingerprints and the `accept` entries that this release gave its findings. Users have pasted such entries into their
// files, so the JSON is never rewritten.

import { readFileSync } from "node:fs";
import { audit, review } from "./weights.ts";

export const RELEASED_CASES = JSON.parse(readFileSync(new URL("./released-entries.json", import.meta.url), "utf8"));

/** Reviews one case, with `entries` added to the new side's `weightdiff.toml`. A case with one side is an audit. */
export function reviewCase({ before, changes }, { entries = "", ...options } = {}) {
  const policy = (before?.["weightdiff.toml"] ?? "") + entries;
  const after = policy ? { ...changes, "weightdiff.toml": policy } : changes;
  return before ? review(before, after, options) : audit(after, options);
}
