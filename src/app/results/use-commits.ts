import { useEffect, useState } from "react";
import type { Comparison } from "../../compare/types.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import type { CommitInfo } from "../../sources/clone-protocol.ts";
import { remembered } from "../../sources/remembered.ts";
import { ServedClone } from "../../sources/served-clone.ts";
import { CLONE } from "../state/clone.ts";

const KEPT = 16;
const clone = new ServedClone(new AbortController().signal);
const asked = new Map<string, CommitInfo>();

/** The subject and date of each side, in a served clone. Asked apart from the comparison, so that no row waits. */
export function useCommits(comparison: Comparison, isLocal: boolean): Partial<Record<Side, CommitInfo>> {
  const [known, setKnown] = useState<Readonly<Record<string, CommitInfo>>>({});
  const [old = "", next = ""] = SIDES.map((side) => (CLONE && isLocal && comparison[side]?.commit) || "");
  useEffect(() => {
    for (const commit of [old, next].filter(Boolean)) {
      remembered(asked, commit, () => clone.describe(commit), KEPT).then(
        (info) => setKnown((earlier) => ({ ...earlier, [commit]: info })),
        // The heading still names the commit.
        () => {},
      );
    }
  }, [old, next]);
  return { old: known[old], new: known[next] };
}
