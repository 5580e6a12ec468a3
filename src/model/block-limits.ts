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

/** Reads a preset's name or `TIME,PROOF`. */
export function parseBlockLimits(text: string): BlockLimits | undefined {
  const name = text.trim().toLowerCase();
  if (name === "default" || name === "small") return BLOCK_PRESETS[name];
  const [timeText = "", proofText = "", ...rest] = name.split(",");
  const time = parseQuantity(timeText, "picoseconds");
  const proof = proofText.trim() === "none" ? null : parseQuantity(proofText, "bytes");
  return time && (proof || proof === null) && rest.length === 0 ? { time, proof } : undefined;
}

/** What one normal extrinsic may use, where the runtime does not say. */
export function usualExtrinsicLimits({ time, proof }: BlockLimits): BlockLimits {
  return { time: (time * 3n) / 4n, proof: proof && (proof * 3n) / 4n };
}
