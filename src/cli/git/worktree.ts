import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, UserError } from "../../model/errors.ts";
import { blobId } from "../../sources/blob-id.ts";
import { type TreeEntry, treeEntry } from "../../sources/source.ts";
import { gitText } from "./run.ts";

/** The files on disk that git tracks or would offer to track. Nothing is written to the repository. */
export class Worktree {
  readonly #root: string;
  /** As last listed, so that an edit between listing and reading cannot mix two states. */
  readonly #snapshot = new Map<string, { id: string; bytes: Uint8Array }>();

  constructor(root: string) {
    this.#root = root;
  }

  async list(select: (entry: TreeEntry) => TreeEntry[]): Promise<TreeEntry[]> {
    const list = async (...flags: string[]): Promise<string[]> =>
      (await gitText(this.#root, ["ls-files", "-z", ...flags], "Cannot list the working tree"))
        .split("\0")
        .filter(Boolean);
    const [tracked, dirty] = await Promise.all([
      list("--stage", "-t"),
      list("--modified", "--others", "--exclude-standard"),
    ]);
    const unsure = new Set(dirty);
    const known = new Map(dirty.map((path) => [path, treeEntry(path, "", "")]));
    // Files that a sparse checkout leaves out are not deleted.
    const sparse = new Set<string>();
    for (const line of tracked) {
      const [, tag, mode = "", id = "", path = ""] = /^(.) (\d+) (\w+) \d\t(.*)$/s.exec(line) ?? [];
      known.set(path, treeEntry(path, id, mode));
      if (tag === "S") sparse.add(path);
    }
    const entries: TreeEntry[] = [];
    for (const staged of [...known.values()].flatMap(select)) {
      const { path, isOther } = staged;
      // The other files are many, so git's word that one is unchanged is taken.
      const entry = isOther && !unsure.has(path) ? staged : await this.#read(path);
      if (entry || sparse.has(path)) entries.push(...select(entry ?? staged));
    }
    return entries;
  }

  blobs(): Map<string, Uint8Array> {
    return new Map([...this.#snapshot.values()].map(({ id, bytes }) => [id, bytes]));
  }

  async #read(path: string): Promise<TreeEntry | undefined> {
    try {
      const stats = await lstat(join(this.#root, path));
      if (stats.isSymbolicLink()) return treeEntry(path, "", "120000");
      if (!stats.isFile()) return undefined;
      const bytes = await readFile(join(this.#root, path));
      const id = blobId(bytes);
      this.#snapshot.set(path, { id, bytes });
      return { path, id };
    } catch (error) {
      if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw new UserError(`Cannot read ${path}: ${messageOf(error)}`);
    }
  }
}
