import { UserError } from "../model/errors.ts";
import type { Revision } from "../model/revision.ts";
import { type Source, WORKTREE } from "./source.ts";

export interface RefPair {
  /** Empty for the new side alone. */
  readonly old: string;
  readonly new: string;
  /** `A...B`: the old side is the merge base of the two. */
  readonly fromMergeBase: boolean;
}

/** Its groups are the start, the dots and the end. */
export const RANGE = /^(.*?)(\.{2,3})(.*)$/;

/** Either field may hold `A..B` or `A...B`, which then gives both sides. An empty end is `HEAD`, as in git. */
export function parseRefs(oldField: string, newField: string): RefPair {
  const fields = [oldField.trim(), newField.trim()];
  const ranges = fields.flatMap((text) => {
    const [, from, dots, to] = RANGE.exec(text) ?? [];
    return dots ? [{ old: from?.trim() || "HEAD", new: to?.trim() || "HEAD", fromMergeBase: dots === "..." }] : [];
  });
  if (ranges.length > 1) throw new UserError("Both refs are ranges. Give one range, or one ref for each side.");
  const pair = ranges[0] ?? { old: fields[0] ?? "", new: fields[1] || "HEAD", fromMergeBase: false };
  if (pair.old === "" && !fields[1])
    throw new UserError("The old ref is empty. Give a branch, a tag, a commit or a range such as `main...topic`.");
  return pair;
}

export function isRange(field: string): boolean {
  return RANGE.test(field);
}

export async function resolveRefs(
  source: Pick<Source, "resolve" | "mergeBase">,
  refs: RefPair,
): Promise<[Revision | null, Revision]> {
  if (!refs.old) return [null, await source.resolve(refs.new)];
  const [before, after] = await Promise.all([source.resolve(refs.old), source.resolve(refs.new)]);
  if (!refs.fromMergeBase) return [before, after];
  const commitOf = async (side: Revision): Promise<string> =>
    (side.ref === WORKTREE ? await source.resolve("HEAD") : side).commit ?? "";
  const commit = await source.mergeBase(await commitOf(before), await commitOf(after));
  return [{ ref: `merge base with ${before.ref}`, commit }, after];
}
