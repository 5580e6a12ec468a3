// Decides of a weight file whether any runtime charges it, from what each runtime reaches.

import type { Usage } from "../snapshot.ts";
import type { Reach } from "./reach.ts";

export interface Use extends Usage {
  /** The folders of the runtimes that charge the file. */
  readonly users: readonly string[];
}

/** `reaches` must have, by folder, every runtime that depends on the file's crate. */
export function useOf(file: string, reaches: ReadonlyMap<string, Reach>, isPalletsOwn: boolean): Use {
  const users = [...reaches].filter(([, { reached }]) => reached.has(file));
  const at = users[0]?.[1].reached.get(file);
  if (at) return { use: "used", at, users: users.map(([folder]) => folder) };

  const passing = [...reaches.values()].filter(({ passedOver }) => passedOver.has(file));
  if (passing.length === 0) {
    const reason = isPalletsOwn ? "no runtime here has its pallet" : "no runtime here depends on its crate";
    return { use: "unknown", reason, users: [] };
  }
  const doubt = passing.map(({ doubts }) => doubts.get(file)).find(Boolean);
  if (doubt) return { use: "unknown", reason: doubt, users: [] };
  const instead = new Set(passing.flatMap(({ passedOver }) => passedOver.get(file) ?? []));
  return { use: "unused", instead: [...instead], users: [] };
}
