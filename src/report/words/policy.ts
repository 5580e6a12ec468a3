// Words for the entries of `weightdiff.toml`.

import { measureOf } from "../../model/formats.ts";
import { formatValue } from "../../model/number-text.ts";
import type { Acceptance, PolicyEntry } from "../../model/policy.ts";

/** Such as `time 400 µs, proof 1 MiB`. */
export function describeFigures({ figures }: PolicyEntry): string {
  return Object.entries(figures)
    .map(([id, value]) => `${id} ${formatValue(value, measureOf(id).quantity)}`)
    .join(", ");
}

/** What an entry covers, such as "`pallet_market::buy` in `apple` (time 400 µs)". */
export function describeEntry(entry: PolicyEntry & { readonly fingerprint?: string }): string {
  const { runtime, pallet, extrinsic, file } = entry.scope;
  const name = entry.fingerprint ?? [file, pallet, extrinsic].filter(Boolean).join("::");
  const figures = describeFigures(entry);
  return `${name ? `\`${name}\`` : "everything"}${runtime ? ` in \`${runtime}\`` : ""}${figures && ` (${figures})`}`;
}

export function describeAcceptance(entry: Acceptance): string {
  return `\`${entry.kind}\` for ${describeEntry(entry)}: ${entry.reason}`;
}
