// A fingerprint says where a finding is. For these kinds, a later change can do something else in the same place.

import { sha1 } from "@noble/hashes/legacy.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { codeOf, withoutLayout } from "../../parse/rust/scan.ts";
import type { Finding } from "../finding.ts";
import { rateText } from "../findings/wiring-findings.ts";

const DIGITS = 16;

function substanceOf(finding: Finding): unknown[] | undefined {
  switch (finding.kind) {
    case "unexplained-change":
      return finding.edits.map(({ name, new: next }) => [name, withoutLayout(codeOf(next?.text ?? ""))]);
    case "unreadable":
      return finding.problems.map(({ extrinsic }) => extrinsic);
    case "db-weights-changed":
      return [finding.db.new.read, finding.db.new.write];
    case "limits-changed":
      return [finding.limits.new.block, finding.limits.new.extrinsic].map((own) => [own?.time, own?.proof]);
    case "stock-weights":
    case "weights-rewired":
      return finding.wirings.map(({ new: next }) => [next.pallet, withoutLayout(next.type), rateText(next)]);
    default:
      return undefined;
  }
}

/** Of what the change did, whatever its lines and layout. */
export function digestOf(finding: Finding): string | undefined {
  const substance = substanceOf(finding);
  return substance && bytesToHex(sha1(utf8ToBytes(substance.flat().join("\0")))).slice(0, DIGITS);
}
