// Words for the findings about how, and whether, the benchmarks were run.

import type { Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { listOf, plural } from "../../../model/number-text.ts";
import type { Finding } from "../../../review/finding.ts";
import type { LeftFile } from "../../../review/findings/benchmark-figures.ts";
import { describeSample, describeTrend, placeOf } from "../causes.ts";
import { inRuntimes, type Wordings, worded } from "./support/wording.ts";

const NAMED_FILES = 5;
const NAMED_CRATES = 3;

type Kind =
  | "wrong-build"
  | "wrong-chain"
  | "older-benchmark"
  | "left-out"
  | "few-samples"
  | "machine-changed"
  | "large-drift"
  | "stale";

const LEFT_OUT_ADVICE = {
  unlisted: "A pallet that is missing from `define_benchmarks!`, as here, is never measured again: add it and rerun.",
  "other-name": "The runtime goes on charging the old file: point it at the new one, or rename that.",
  unknown: "Old weights may not fit today's code: find out why the run passed over them, and regenerate them.",
  unread: "Identical files were not downloaded, so their age is not known: check that they are recent or unused.",
};

export const RUN_WORDINGS: Wordings<Kind> = {
  "wrong-build": worded("Wrong build", {
    seen: ({ profile }) =>
      `was measured with a \`${profile}\` build${profile === "release" ? ", and before with a `production` one" : ""}`,
    advice: "A less optimised build overstates the time: rerun with the profile that the chain ships.",
  }),
  "wrong-chain": worded("Wrong chain", {
    seen: ({ named, expected }) =>
      `was measured on \`${named}\`, ${expected ? `where its runtime's files otherwise name \`${expected}\`` : "which is another runtime"}`,
    advice: "Another runtime has other limits and storage: regenerate with this one.",
  }),
  "older-benchmark": worded("Older benchmark", {
    seen: (it) => `goes back from a run of ${it.old} to one of ${it.new}`,
    advice: ({ isEveryFile }) =>
      isEveryFile
        ? "Unless this is a revert, the refs are swapped or a bad merge brought old weights back: check which side is which."
        : "Other files move forward, so a bad merge is likelier than swapped refs: restore the newer weights, or rerun.",
  }),
  "left-out": worded("Left out of the run", {
    seen: (it) => `was mostly regenerated on ${it.runDate}, but not ${describeLeft(it.left)}`,
    seenTogether: (members, comparison) =>
      `Most files${inRuntimes(members, comparison)} were regenerated, but not ${describeLeft(
        members.flatMap(({ left }) => left),
        comparison,
      )}`,
    advice: ({ reason }) => LEFT_OUT_ADVICE[reason],
  }),
  "few-samples": worded("Few samples", {
    seen: ({ header: { steps, repeat } }) =>
      `was generated with ${plural(Number(steps), "step")}${repeat ? ` and ${plural(Number(repeat), "repeat")}` : ""}`,
    advice: "So few samples give a noisy fit: rerun with the usual 50 steps and 20 repeats.",
  }),
  "machine-changed": worded("Machine changed", {
    seen: (it) => `${it.isSure ? "was" : "may have been"} measured on another CPU: ${describeCpus([it])}`,
    seenTogether: (members, comparison) =>
      `The weights${inRuntimes(members, comparison)} ${members[0]?.isSure ? "were" : "may have been"} measured on another CPU: ${describeCpus(members)}`,
    advice: "A faster machine than the validators' gives weights that are too low: check that it is the reference one.",
  }),
  "large-drift": worded("Large drift", {
    seen: ({ trend, hasNewMachine }) =>
      `is ${describeTrend(trend)} throughout, over ${describeSample(trend)}${hasNewMachine ? ", on another CPU" : ""}`,
    advice: "Code seldom changes everything at once: check the machine, its load and the build, and rerun.",
  }),
  stale: worded("Not regenerated", {
    seen: (it) => `has ${describeStale([it])}`,
    seenTogether: (members) => `${plural(members.length, "runtime")} have ${describeStale(members)}`,
    advice: "The code may have changed under its weights: regenerate them before a release.",
  }),
};

/** The oldest first, and each pallet once. With `comparison`, it says whose they are. */
function describeLeft(left: readonly LeftFile[], comparison?: Comparison): string {
  const oldestFirst = left.toSorted((a, b) => (a.date ?? "").localeCompare(b.date ?? ""));
  const texts = [...groupBy(oldestFirst, ({ place }) => place.pallet)].map(([pallet, own]) => {
    const runtimes = comparison && own.map(({ place }) => placeOf(place.runtime, comparison));
    const where = runtimes ? ` in ${runtimes.length > 1 ? plural(runtimes.length, "runtime") : runtimes}` : "";
    const dates = [...new Set([own[0]?.date, own.at(-1)?.date])].join(" to ");
    const other = own[0]?.writtenAs;
    const facts = dates + (other ? `; the run wrote \`${other.pallet}\` instead` : "");
    return `\`${pallet}\`${where}${facts && ` (${facts})`}`;
  });
  return listOf(texts, NAMED_FILES);
}

function describeCpus(members: readonly Finding<"machine-changed">[]): string {
  const moves = groupBy(
    members.flatMap((it) => it.moves),
    (move) => `\`${move.old}\` → \`${move.new}\``,
  );
  const counted = [...moves].map(([text, same]) => ({ text, files: same.reduce((sum, { files }) => sum + files, 0) }));
  const texts = counted
    .sort((a, b) => b.files - a.files)
    .map(({ text, files }) => `${text} (${plural(files, "file")})`);
  return listOf(texts, 2);
}

function describeStale(members: readonly Finding<"stale">[]): string {
  const crates = members.flatMap((it) => it.crates);
  const versions = groupBy(crates, (crate) => `\`${crate.name}\` ${crate.old} → ${crate.new}`);
  const texts = [...versions].sort(([, a], [, b]) => b.length - a.length).map(([text]) => text);
  return `${plural(crates.length, "file")} not regenerated for a new version of the crate: ${listOf(texts, NAMED_CRATES)}`;
}
