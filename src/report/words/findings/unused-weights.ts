import { baseName } from "../../../model/location.ts";
import { listOf, namesOf, plural } from "../../../model/number-text.ts";
import type { Finding } from "../../../review/finding.ts";
import type { Wording } from "./support/wording.ts";

const NAMED = 4;

export const unusedWeights: Wording<"unused-weights"> = {
  title: "Unused weights",
  verdict: "has new weights that no runtime uses",
  seen(finding) {
    const { instead, scope, places, isAudit } = finding;
    if (scope === "change") {
      const files = plural(places.length, isAudit ? "file" : "rewritten file");
      const pallets = namesOf([...new Set(places.map(({ pallet }) => pallet))], NAMED, "pallet");
      return `No runtime here uses ${files} of fallback or database weights: ${pallets}`;
    }
    if (instead.length === 0) return [describeDisuse(finding), "wire it in, or remove it"];
    const used = instead.map(
      ({ file, date }) => `\`${nameBeside(places[0]?.file, file)}\`${date ? ` of ${date}` : ""}`,
    );
    return `${describeDisuse(finding)}: what is charged is in ${listOf(used, NAMED, "file")}`;
  },
  short: describeDisuse,
};

function describeDisuse({ isAudit }: Finding<"unused-weights">): string {
  return isAudit ? "is used by no runtime" : "was written, but no runtime uses it";
}

/** The used file's name, or its whole path if the name alone would not tell the two files apart. */
function nameBeside(unused: string | undefined, used: string): string {
  return baseName(used) === baseName(unused ?? "") || used.endsWith("/weights.rs") ? used : baseName(used);
}
