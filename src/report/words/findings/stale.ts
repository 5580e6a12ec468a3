import type { CrateChange } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { listOf, plural } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";

const NAMED_CRATES = 3;

export const stale: Wording<"stale"> = {
  title: "Not regenerated",
  seen: ({ crates }) => `has ${describeStale(crates)}`,
  seenTogether: (members) =>
    `${plural(members.length, "runtime")} have ${describeStale(members.flatMap(({ crates }) => crates))}`,
  advice: "The code may have changed under its weights: regenerate them before a release.",
};

/** `crates` has an item for each file. The crates with most files are named first. */
function describeStale(crates: readonly CrateChange[]): string {
  const versions = groupBy(crates, (crate) => `\`${crate.name}\` ${crate.old} → ${crate.new}`);
  const texts = [...versions].sort(([, a], [, b]) => b.length - a.length).map(([text]) => text);
  return `${plural(crates.length, "file")} not regenerated for a new version of the crate: ${listOf(texts, NAMED_CRATES, "crate")}`;
}
