import { parseQuantity } from "./quantities.ts";

/** What one block holds. */
export interface BlockLimits {
  /** Picoseconds. */
  readonly time: bigint;
  /** Bytes; null for no limit. */
  readonly proof: bigint | null;
}

export const BLOCK_PRESETS = {
  default: { time: 2n * 10n ** 12n, proof: 10n * 2n ** 20n },
  small: { time: 5n * 10n ** 11n, proof: 5n * 2n ** 20n },
} as const satisfies Record<string, BlockLimits>;

export const BLOCK_ADVICE = "Give `default`, `small` or `TIME,PROOF`, such as `1.5s,5MiB` or `2s,none`.";

/** Reads a preset's name or `TIME,PROOF`. */
export function parseBlockLimits(text: string): BlockLimits | undefined {
  const name = text.trim().toLowerCase();
  if (name === "default" || name === "small") return BLOCK_PRESETS[name];
  const [timeText = "", proofText = "", ...rest] = name.split(",");
  const time = parseQuantity(timeText, "picoseconds");
  const proof = proofText.trim() === "none" ? null : parseQuantity(proofText, "bytes");
  return time && (proof || proof === null) && rest.length === 0 ? { time, proof } : undefined;
}

export const RELAY_MARK_GLOB = "**/weights/*runtime_parachains_*.rs";

/** Only a relay chain has the parachains' pallets, and nobody checks a proof of its blocks. */
export function marksRelayChain(path: string): boolean {
  return /(^|\/)(polkadot_)?runtime_parachains_[^/]*$/.test(path);
}
