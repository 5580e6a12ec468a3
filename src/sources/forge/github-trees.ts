import pLimit from "p-limit";
import * as v from "valibot";
import { type TreeEntry, treeEntry } from "../source.ts";
import { ObjectId } from "./forge.ts";
import { ForgeError } from "./http.ts";

export const TreeReply = v.object({
  truncated: v.boolean(),
  tree: v.array(v.object({ path: v.string(), mode: v.string(), type: v.string(), sha: ObjectId })),
});
type Tree = v.InferOutput<typeof TreeReply>;

const PARALLEL_TREES = 4;

/** Lists a commit in one call, or folder by folder where GitHub truncates. A folder that two commits share is read once. */
export function createTreeWalker(
  readTree: (id: string, recursive: boolean) => Promise<Tree>,
): (commit: string) => Promise<TreeEntry[]> {
  const limit = pLimit(PARALLEL_TREES);
  const listed = new Map<string, Promise<TreeEntry[]>>();
  const blobsOf = ({ tree }: Tree): TreeEntry[] =>
    tree.filter(({ type }) => type === "blob").map(({ path, sha, mode }) => treeEntry(path, sha, mode));

  async function read(id: string): Promise<TreeEntry[]> {
    const whole = await limit(readTree, id, true);
    if (!whole.truncated) return blobsOf(whole);
    const level = await limit(readTree, id, false);
    if (level.truncated) {
      throw new ForgeError(
        "reply",
        "GitHub truncated the listing of a single folder, so files could be missed. Use `weightdiff serve` on a clone.",
      );
    }
    const folders = level.tree.filter(({ type }) => type === "tree");
    const inner = folders.map(async ({ path, sha }) =>
      (await list(sha)).map((entry) => ({ ...entry, path: `${path}/${entry.path}` })),
    );
    return [blobsOf(level), ...(await Promise.all(inner))].flat();
  }

  function list(id: string): Promise<TreeEntry[]> {
    const entries = listed.get(id) ?? read(id);
    listed.set(id, entries);
    return entries;
  }
  return list;
}
