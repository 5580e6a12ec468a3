import type { Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { listOf, plural } from "../../../model/number-text.ts";
import { byCodePoints } from "../../../model/order.ts";
import type { LeftFile } from "../../../review/findings/left-out.ts";
import { palletName, runtimeName } from "../names.ts";
import { inRuntimes } from "./support/subjects.ts";
import type { Wording } from "./support/wording.ts";

const NAMED_FILES = 5;

const ADVICE = {
  unlisted: "A pallet that is missing from `define_benchmarks!`, as here, is never measured again: add it and rerun.",
  "other-name": "The runtime goes on charging the old file: point it at the new one, or rename that.",
  unknown: "Old weights may not fit today's code: find out why the run passed over them, and regenerate them.",
};

export const leftOut: Wording<"left-out"> = {
  title: "Left out of the run",
  verdict: "has pallets that the new benchmarks skipped",
  seen: ({ runDate, left }) => `was mostly regenerated on ${runDate}, but not ${describeLeft(left, () => "")}`,
  seenTogether(members, comparison) {
    const left = members.flatMap((member) => member.left);
    const pallets = describeLeft(left, (files) => describeRuntimes(files, comparison));
    return `Most files${inRuntimes(members, comparison)} were regenerated, but not ${pallets}`;
  },
  advice: ({ reason }) => ADVICE[reason],
};

/** Each pallet once, the oldest first. `where` words the runtimes of one pallet's files. */
function describeLeft(left: readonly LeftFile[], where: (files: readonly LeftFile[]) => string): string {
  const oldestFirst = left.toSorted((a, b) => byCodePoints(a.date ?? "", b.date ?? ""));
  const pallets = [...groupBy(oldestFirst, ({ place }) => palletName(place))].map(([pallet, files]) => {
    const dates = [...new Set([files[0]?.date, files.at(-1)?.date])].join(" to ");
    const written = files[0]?.writtenAs;
    const facts = dates + (written ? `; the run wrote \`${written.pallet}\` instead` : "");
    return `\`${pallet}\`${where(files)}${facts && ` (${facts})`}`;
  });
  return listOf(pallets, NAMED_FILES, "pallet");
}

function describeRuntimes(files: readonly LeftFile[], comparison: Comparison): string {
  const names = files.map(({ place }) => runtimeName(place.runtime, comparison));
  return ` in ${names.length > 1 ? plural(names.length, "runtime") : names[0]}`;
}
