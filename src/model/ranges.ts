import { U64_MAX } from "./linear.ts";

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

/** By component. */
export type Ranges = ReadonlyMap<string, Range>;

export const NO_RANGES: Ranges = new Map();

/** For a component whose range nothing gives. */
export const ASSUMED_RANGE: Range = { min: 0n, max: 100n };

export function spanning(a: Range, b: Range): Range {
  return { min: (a.min < b.min ? a : b).min, max: (a.max > b.max ? a : b).max };
}

export function sameRange(a: Range, b: Range): boolean {
  return a.min === b.min && a.max === b.max;
}

export function formatRange(range: Range): string {
  return `[${range.min}, ${range.max}]`;
}

/** Reads `units=0..4096,n=1..50`. Both ends are included. */
export function parseRanges(text: string): Ranges | undefined {
  const ranges = new Map<string, Range>();
  for (const part of text.split(",").filter((each) => each.trim() !== "")) {
    const [, name, ...ends] = /^_?(\w+)=(\d[\d_]{0,25})\.\.=?(\d[\d_]{0,25})$/.exec(part.replace(/\s/g, "")) ?? [];
    const [min, max] = ends.map((digits) => BigInt(digits.replaceAll("_", "")));
    if (!name || min === undefined || max === undefined || min > max || max > U64_MAX) return undefined;
    ranges.set(name, { min, max });
  }
  return ranges;
}

export function writeRanges(ranges: Ranges): string {
  return [...ranges].map(([name, { min, max }]) => `${name}=${min}..${max}`).join(",");
}
