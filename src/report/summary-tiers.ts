/** What the summary keeps longest when it must be cut; higher is later. */
export const TIERS = {
  existing: 0,
  smallRow: 1,
  driftRow: 2,
  causeRow: 3,
  note: 4,
  lesserCause: 5,
  lesserFinding: 6,
  problem: 7,
  spotlight: 8,
  firstScreen: 9,
} as const;

const LONGEST_TEXT = 1_000;

/** No one name may crowd out the rest. */
export function clipped(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
