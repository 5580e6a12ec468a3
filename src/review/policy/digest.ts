// A fingerprint says where a finding is. A digest says what the change did there, whatever its lines and layout.

import { sha1 } from "@noble/hashes/legacy.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { type Finding, ruleOf } from "../finding.ts";

const DIGITS = 16;

/** Only kinds whose rule has a `substance` have one. Users keep digests in their files, so it must never change. */
export function digestOf(finding: Finding): string | undefined {
  const substance = ruleOf(finding.kind).substance?.(finding);
  return substance && bytesToHex(sha1(utf8ToBytes(substance.flat().join("\0")))).slice(0, DIGITS);
}
