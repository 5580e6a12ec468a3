/** A bar of the distribution chart: percent changes from `from` up to, but not including, `to`. */
export interface Band {
  readonly id: string;
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

// Magnitudes, so that a change of exactly 5% falls in the outer band on either side of zero.
const FALLS = [0, 5, 10, 25, 50, 75];
const RISES = [0, 5, 10, 25, 50, 100, 250, 1000];

function bandsOf(edges: readonly number[], sign: "+" | "-"): Band[] {
  return edges.map((from, index) => {
    const to = edges[index + 1] ?? Number.POSITIVE_INFINITY;
    const label = Number.isFinite(to) ? `${from && sign + from} to ${sign}${to}%` : `${sign}${from}% or more`;
    return { id: `${sign === "+" ? "up" : "down"}${from}`, label, from, to };
  });
}

const DOWN = bandsOf(FALLS, "-");
const UP = bandsOf(RISES, "+");
const FROM_ZERO: Band = { id: "from0", label: "from 0", from: Number.POSITIVE_INFINITY, to: Number.POSITIVE_INFINITY };

export const BANDS: readonly Band[] = [...DOWN.toReversed(), ...UP, FROM_ZERO];

export function bandOf(percent: number): Band {
  return (percent < 0 ? DOWN : UP).find(({ to }) => Math.abs(percent) < to) ?? FROM_ZERO;
}
