// What a team keeps in `weightdiff.toml`: settings, budgets and accepted findings.

import type { MeasureId } from "./measures.ts";
import type { Settings } from "./settings.ts";

export const POLICY_FILE = "weightdiff.toml";

/** The old side's settings are in force, so a change could not otherwise repair them. */
export const HOW_TO_REPAIR = `To review the change that repairs it, pass \`--config ${POLICY_FILE}\`.`;

export const SCOPE_KEYS = ["runtime", "pallet", "extrinsic", "file"] as const;

export interface PolicyEntry {
  /** Globs. One that is absent matches all. */
  readonly scope: Readonly<Partial<Record<(typeof SCOPE_KEYS)[number], string>>>;
  readonly figures: Readonly<Record<MeasureId, bigint>>;
  readonly line: number;
}

export interface Acceptance extends PolicyEntry {
  readonly kind: string;
  readonly fingerprint?: string;
  /** With it, the entry accepts only the very change that was reviewed. */
  readonly digest?: string;
  readonly reason: string;
}

/** A setting's key in the file, and its value as a flag would take it. */
export interface Written {
  readonly key: string;
  readonly text: string;
  readonly line: number;
}

export interface Policy {
  readonly settings: Partial<Settings>;
  readonly written: Readonly<Partial<Record<keyof Settings, Written>>>;
  readonly budgets: readonly PolicyEntry[];
  readonly acceptances: readonly Acceptance[];
}

export interface Policies {
  readonly path: string;
  /** The old side's. Its settings and budgets apply, so that a change cannot loosen its own gate. */
  readonly inForce: Policy;
  /** The new side's. Its acceptances apply. */
  readonly proposed: Policy;
}

export const NO_POLICY: Policy = { settings: {}, written: {}, budgets: [], acceptances: [] };

/** Those of `entries` that `others` lack, wherever in the file they stand. */
export function entriesNotIn<T extends PolicyEntry>(entries: readonly T[], others: readonly T[]): T[] {
  const textOf = (entry: T): string =>
    JSON.stringify({ ...entry, line: 0 }, (_, value) => (typeof value === "bigint" ? String(value) : value));
  const known = new Set(others.map(textOf));
  return entries.filter((entry) => !known.has(textOf(entry)));
}

export function addedAcceptances({ inForce, proposed }: Policies): Acceptance[] {
  return entriesNotIn(proposed.acceptances, inForce.acceptances);
}
