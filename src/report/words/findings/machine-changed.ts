import type { Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { listOf, plural } from "../../../model/number-text.ts";
import { type Finding, membersOf } from "../../../review/finding.ts";
import { inRuntimes } from "./support/subjects.ts";
import type { Wording } from "./support/wording.ts";

const NAMED_MOVES = 2;

type Members = readonly Finding<"machine-changed">[];

export const machineChanged: Wording<"machine-changed"> = {
  title: "Machine changed",
  verdict: "was measured on an unfamiliar CPU",
  seen: (finding, comparison) => `${describeChange([finding], comparison)}: ${describeCpus([finding])}`,
  seenTogether: (members, comparison) => `${describeChange(members, comparison)}: ${describeCpus(members)}`,
  short: (finding, comparison) => describeChange(membersOf(finding), comparison),
  advice: "A faster machine than the validators' gives weights that are too low: check that it is the reference one.",
};

function describeChange(members: Members, comparison: Comparison): string {
  const isSure = members[0]?.isSure;
  if (members.length === 1) return `${isSure ? "was" : "may have been"} measured on another CPU`;
  return `The weights${inRuntimes(members, comparison)} ${isSure ? "were" : "may have been"} measured on another CPU`;
}

function describeCpus(members: Members): string {
  const byText = groupBy(
    members.flatMap(({ moves }) => moves),
    (move) => `\`${move.old}\` → \`${move.new}\``,
  );
  const texts = [...byText]
    .map(([text, moves]) => ({ text, files: moves.reduce((sum, { files }) => sum + files, 0) }))
    .sort((a, b) => b.files - a.files)
    .map(({ text, files }) => `${text} (${plural(files, "file")})`);
  return listOf(texts, NAMED_MOVES, "pair");
}
