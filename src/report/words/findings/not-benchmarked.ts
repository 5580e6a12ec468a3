import type { Comparison } from "../../../compare/types.ts";
import { listOf, namesOf } from "../../../model/number-text.ts";
import type { Finding } from "../../../review/finding.ts";
import { palletName, runtimeName } from "../names.ts";
import { inRuntimes } from "./support/subjects.ts";
import type { Wording } from "./support/wording.ts";

const NAMED_FUNCTIONS = 4;
const NAMED_PALLETS = 2;
const NAMED_TWINS = 2;

const VERDICTS = {
  copied: "has copied weights",
  unmeasured: "has weights that no benchmark gave",
  fell: "fell by a third or more outside a full benchmark run",
};

type Members = readonly Finding<"not-benchmarked">[];

export const notBenchmarked: Wording<"not-benchmarked"> = {
  title: "Not benchmarked",
  verdict: ({ doubt }) => (doubt ? VERDICTS[doubt] : "was edited by hand"),
  seen: (finding, comparison) =>
    `was ${finding.isAdded ? "added" : "edited"} under an unchanged header${describeDoubt([finding], comparison)}`,
  seenTogether(members, comparison) {
    const pallets = new Set(members.flatMap(({ row }) => (row ? palletName(row) : [])));
    const subject = namesOf([...pallets], NAMED_PALLETS, "pallet") + inRuntimes(members, comparison);
    const changes = [...functionsThatWere("added", members), ...functionsThatWere("edited", members)];
    return `${subject} had ${changes.join(", and ")} under an unchanged header${describeDoubt(members, comparison)}`;
  },
  advice: ({ doubt }) =>
    doubt
      ? "Nothing shows that this runtime was measured for these numbers: regenerate the file before a release."
      : "One new measurement, or a few more reads and writes, need no full run.",
};

function functionsThatWere(verb: "added" | "edited", members: Members): string[] {
  const matching = members.filter(({ isAdded }) => isAdded === (verb === "added"));
  const names = [...new Set(matching.flatMap(({ row }) => row?.extrinsic ?? []))];
  return names.length > 0 ? [`${namesOf(names, NAMED_FUNCTIONS, "function")} ${verb}`] : [];
}

function describeDoubt(members: Members, comparison: Comparison): string {
  const doubts = new Set(members.map(({ doubt }) => doubt));
  if (doubts.has("copied")) return describeTwins(members, comparison);
  if (doubts.has("unmeasured")) return ", and no new measurement is recorded";
  return doubts.has("fell") ? ", and the cost fell by a third or more" : "";
}

/** Where else the same numbers stand, for the first member that has such a twin. */
function describeTwins(members: Members, comparison: Comparison): string {
  const copy = members.find(({ twinRuntimes, twinFunction }) => twinRuntimes[0] ?? twinFunction);
  if (!copy) return "";
  const isMerged = members.length > 1;
  const name = isMerged ? `\`${copy.row?.extrinsic}\`` : "it";
  if (copy.twinRuntimes.length === 0) return `, and ${name} has the same timing as \`${copy.twinFunction}\``;
  const where = isMerged ? ` in ${runtimeName(copy.runtime, comparison)}` : "";
  const twins = copy.twinRuntimes.map((runtime) => runtimeName(runtime, comparison) || "another runtime");
  return `, and ${name}${where} has the same numbers as in ${listOf(twins, NAMED_TWINS, "runtime")}`;
}
