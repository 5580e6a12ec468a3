import { describeEntry } from "../policy.ts";
import type { Wording } from "./support/wording.ts";

export const unmatchedEntry: Wording<"unmatched-entry"> = {
  title: "Entry that matches nothing",
  verdict: "has a budget that no longer applies",
  seen({ table, entry, places, severity }) {
    const state = severity === "note" ? "matches nothing" : "no longer matches anything after this change";
    return `The \`${table}\` entry at \`${places[0]?.file}:${entry.line}\`, for ${describeEntry(entry)}, ${state}`;
  },
  advice: "Correct it or remove it",
};
