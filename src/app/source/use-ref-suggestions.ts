import { useState } from "react";
import type { RefSuggestion } from "../../sources/clone-protocol.ts";
import { parseAddress } from "../../sources/forge/address.ts";
import { WORKTREE } from "../../sources/source.ts";
import { CLONE } from "../state/clone.ts";
import { allTokens } from "../state/settings.ts";
import { worker } from "../worker/client.ts";

const LOCAL_REFS: RefSuggestion[] = [
  { name: "HEAD", detail: "current commit" },
  ...(CLONE?.hasWorktree ? [{ name: WORKTREE, detail: "files on disk" }] : []),
];

/** Loads only when asked, and once for a forge: its calls count against the rate limit. */
export function useRefSuggestions(sourceField: string): [readonly RefSuggestion[], () => void] {
  const source = sourceField.trim();
  const [bySource, setBySource] = useState<ReadonlyMap<string, readonly RefSuggestion[]>>(new Map());
  const keep = (refs: readonly RefSuggestion[]): void => setBySource((earlier) => new Map(earlier).set(source, refs));

  async function load(): Promise<void> {
    if (source === "") {
      if (CLONE) keep([...LOCAL_REFS, ...(await worker.ask((api) => api.refs(undefined, {})))]);
      return;
    }
    const { repository, request, old } = parseAddress(source);
    if (bySource.has(source) || request !== undefined || old) return;
    keep([]);
    keep(await worker.ask((api) => api.refs(repository, allTokens())));
  }

  // Refs can still be typed, and comparing them reports the same failure with its cause.
  return [bySource.get(source) ?? [], () => void load().catch(() => {})];
}
