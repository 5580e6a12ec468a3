import type { Quantity } from "./measures.ts";

type Unit = readonly [name: string, size: bigint];

/** Each quantity's units, smallest first. */
export const SCALES: Record<Quantity, readonly Unit[]> = {
  picoseconds: [
    ["ps", 1n],
    ["ns", 10n ** 3n],
    ["µs", 10n ** 6n],
    ["ms", 10n ** 9n],
    ["s", 10n ** 12n],
  ],
  bytes: [
    ["B", 1n],
    ["KiB", 2n ** 10n],
    ["MiB", 2n ** 20n],
    ["GiB", 2n ** 30n],
    ["TiB", 2n ** 40n],
    ["PiB", 2n ** 50n],
    ["EiB", 2n ** 60n],
  ],
  count: [["", 1n]],
  amount: [["", 1n]],
};

/** The largest unit that `value` reaches. */
export function unitOf(value: bigint, quantity: Quantity): Unit {
  return SCALES[quantity].findLast((unit) => value >= unit[1]) ?? SCALES[quantity][0] ?? ["", 1n];
}

/** Reads `13.701us` or `5 MiB`. A bare number is in the smallest unit, and a small one is refused: its unit was forgotten. */
export function parseQuantity(text: string, quantity: Quantity): bigint | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[µμ]/, "u");
  const [, whole, fraction = "", unit] = /^(\d+)(?:\.(\d+))?\s*(\D*)$/.exec(text.trim().replaceAll("_", "")) ?? [];
  const size = unit ? SCALES[quantity].find(([name]) => plain(name) === plain(unit))?.[1] : 1n;
  if (whole === undefined || size === undefined) return undefined;
  if (!unit && Number(whole) > 0 && Number(whole) < 1_000) return undefined;
  const [scaled, divisor] = [BigInt(whole + fraction) * size, 10n ** BigInt(fraction.length)];
  return size === 1n && scaled % divisor !== 0n ? undefined : scaled / divisor;
}
