// What the browser keeps between visits. Where storage is closed, it lasts for the visit.

import * as v from "valibot";
import { create } from "zustand";

const STORAGE_KEY = "weightdiff.settings";
const RECENT_COUNT = 8;

export const THEMES = ["system", "light", "dark"] as const;

// Each field falls back alone, so one damaged value does not cost the others.
const Stored = v.looseObject({
  version: v.fallback(v.number(), 1),
  theme: v.fallback(v.picklist(THEMES), "system"),
  recent: v.fallback(
    v.array(v.object({ title: v.string(), detail: v.string(), query: v.string(), clone: v.optional(v.string()) })),
    [],
  ),
  tokens: v.fallback(v.record(v.string(), v.string()), {}),
});
type Stored = v.InferOutput<typeof Stored>;
export type Recent = Stored["recent"][number];

interface Settings {
  readonly stored: Stored;
  /** By the forge's origin, like `stored.tokens`, but never written anywhere. */
  readonly visitTokens: Readonly<Record<string, string>>;
}

export function parseSettings(json: string | null): Stored {
  try {
    return v.parse(Stored, JSON.parse(json ?? "{}"));
  } catch {
    return v.parse(Stored, {});
  }
}

function readStorage(): Stored | undefined {
  try {
    return parseSettings(localStorage.getItem(STORAGE_KEY));
  } catch {
    return undefined;
  }
}

export const useSettings = create<Settings>(() => ({ stored: readStorage() ?? parseSettings(null), visitTokens: {} }));

/** Returns whether it was saved. */
function update(change: (stored: Stored) => Partial<Stored>): boolean {
  // Read again, or this tab would bring back a token that another has removed.
  const current = readStorage() ?? useSettings.getState().stored;
  const stored = { ...current, ...change(current) };
  useSettings.setState({ stored });
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(stored));
    return true;
  } catch {
    return false;
  }
}

export function setTheme(theme: Stored["theme"]): void {
  update(() => ({ theme }));
}

export function addRecent(entry: Recent): void {
  const isOther = ({ query, clone }: Recent): boolean => query !== entry.query || clone !== entry.clone;
  update(({ recent }) => ({ recent: [entry, ...recent.filter(isOther)].slice(0, RECENT_COUNT) }));
}

export function clearRecent(): void {
  update(() => ({ recent: [] }));
}

function without(tokens: Readonly<Record<string, string>>, origin: string): Record<string, string> {
  return Object.fromEntries(Object.entries(tokens).filter(([key]) => key !== origin));
}

export function removeToken(origin: string): void {
  useSettings.setState(({ visitTokens }) => ({ visitTokens: without(visitTokens, origin) }));
  update(({ tokens }) => ({ tokens: without(tokens, origin) }));
}

export function setToken(origin: string, token: string, keep: boolean): void {
  removeToken(origin);
  if (keep && update(({ tokens }) => ({ tokens: { ...tokens, [origin]: token } }))) return;
  useSettings.setState(({ stored, visitTokens }) => ({
    stored: { ...stored, tokens: without(stored.tokens, origin) },
    visitTokens: { ...visitTokens, [origin]: token },
  }));
}

export function allTokens(): Record<string, string> {
  const { stored, visitTokens } = useSettings.getState();
  return { ...stored.tokens, ...visitTokens };
}
