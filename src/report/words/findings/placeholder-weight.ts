import { formatValue, namesOf } from "../../../model/number-text.ts";
import type { Finding } from "../../../review/finding.ts";
import { extrinsicOf } from "../../../review/findings/support/whereabouts.ts";
import { inRuntimes } from "./support/subjects.ts";
import type { Wording } from "./support/wording.ts";

const NAMED = 3;

export const placeholderWeight: Wording<"placeholder-weight"> = {
  title: "Placeholder weight",
  verdict: "is charged next to nothing",
  seen: (finding) => `${finding.isHook ? "does work and returns" : "is charged"} ${amountOf([finding])}`,
  seenTogether(members, comparison) {
    const names = namesOf([...new Set(members.flatMap((member) => extrinsicOf(member) ?? []))], NAMED, "call");
    return `\`${members[0]?.places[0]?.pallet}\`${inRuntimes(members, comparison)} charges ${amountOf(members)} for ${names}`;
  },
  advice: "Any real work takes over 1 µs, so a block can hold more of it than it has time for. Benchmark it.",
};

function amountOf(findings: readonly Finding<"placeholder-weight">[]): string {
  const times = [...new Set(findings.map(({ time }) => time))];
  const [most = 0n] = times.toSorted((a, b) => Number(b - a));
  if (most === 0n) return findings.every(({ isHook }) => isHook) ? "no weight" : "nothing";
  return `${times.length > 1 ? "at most" : "only"} ${formatValue(most, "picoseconds")}`;
}
