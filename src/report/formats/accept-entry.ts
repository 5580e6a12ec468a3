// The TOML that a user pastes into `weightdiff.toml` to accept a finding.

import { stringify } from "smol-toml";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId } from "../../model/measures.ts";
import { unitOf } from "../../model/quantities.ts";
import { ACCEPTABLE_KINDS, type Finding, fingerprintOf, membersOf } from "../../review/finding.ts";
import { excessOf } from "../../review/policy/acceptance.ts";
import { digestOf } from "../../review/policy/digest.ts";

/** Accepts this finding and no other, once its reason is filled in. A merged finding gets an entry for each member. */
export function acceptEntry(finding: Finding): string | undefined {
  if (!ACCEPTABLE_KINDS.includes(finding.kind)) return undefined;
  const accept = membersOf(finding).map((member) => {
    const { kind, row } = member;
    const scope = row
      ? { runtime: row.runtime || undefined, pallet: row.pallet, extrinsic: row.extrinsic }
      : { fingerprint: fingerprintOf(member), digest: digestOf(member) };
    const figures = Object.entries(excessOf(member)).map(([measure, value]) => [measure, writeFigure(value, measure)]);
    return { kind, ...scope, ...Object.fromEntries(figures), reason: "" };
  });
  return stringify({ accept }).trim();
}

/** Rounded up to a hundredth of its unit, such as `1.72s`. A count stays a number. */
function writeFigure(value: bigint, measure: MeasureId): string | bigint {
  const [unit, size] = unitOf(value, measureOf(measure).quantity);
  if (!unit) return value;
  const hundredths = (value * 100n + size - 1n) / size;
  return `${Number(hundredths) / 100}${unit.replace("µ", "u")}`;
}
