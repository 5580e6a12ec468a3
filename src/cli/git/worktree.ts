import { lstat, readFile, readlink } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, UserError } from "../../model/errors.ts";
import { blobId } from "../../sources/blob-id.ts";
import { SYMLINK_MODE, type TreeEntry, treeEntry } from "../../sources/source.ts";
import { gitText } from "./run.ts";

/** The files on disk that git tracks or would offer to track. Nothing is written to the repository. */
export class Worktree {
  readonly #root: string;
  /** As last listed, so that an edit between listing and reading cannot mix two states. */
  readonly #snapshot = new Map<string, { id: string; bytes: Uint8Array }>();

  constructor(root: string) {
    this.#root = root;
  }

  /** `select` takes the whole tree, in which a file that git has no id for has an empty one. */
  async list(select: (tree: TreeEntry[]) => Promise<TreeEntry[]>): Promise<TreeEntry[]> {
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
    // Of a path that has changed, only the disk tells whether it is a link now, or gone.
    for (const path of unsure) {
      const entry = await this.#linkOrFileAt(path);
      if (entry) known.set(path, entry);
      else if (!sparse.has(path)) known.delete(path);
    }
    // Git's index may still list the files of a folder that has become a link.
    const newLinks = [...unsure].filter((path) => known.get(path)?.link);
    const tree = [...known.values()].filter(({ path }) => !newLinks.some((link) => path.startsWith(`${link}/`)));

    const entries: TreeEntry[] = [];
    for (const staged of await select(tree)) {
      const { path, isOther, link } = staged;
      // The other files are many, so git's word that one is unchanged is taken.
      const id = link || (isOther && !unsure.has(path)) ? staged.id : await this.#readFile(path);
      if (id !== undefined || sparse.has(path)) entries.push({ ...staged, id: id ?? staged.id });
    }
    return entries;
  }

  blobs(): Map<string, Uint8Array> {
    return new Map([...this.#snapshot.values()].map(({ id, bytes }) => [id, bytes]));
  }

  #linkOrFileAt(path: string): Promise<TreeEntry | undefined> {
    return this.#unlessAbsent(path, async (onDisk) => {
      if (!(await lstat(onDisk)).isSymbolicLink()) return treeEntry(path, "", "");
      return treeEntry(path, this.#keep(path, await readlink(onDisk, "buffer")), SYMLINK_MODE);
    });
  }

  /** Gives the blob id. */
  #readFile(path: string): Promise<string | undefined> {
    return this.#unlessAbsent(path, async (onDisk) =>
      (await lstat(onDisk)).isFile() ? this.#keep(path, await readFile(onDisk)) : undefined,
    );
  }

  #keep(path: string, bytes: Uint8Array): string {
    const id = blobId(bytes);
    this.#snapshot.set(path, { id, bytes });
    return id;
  }

  async #unlessAbsent<T>(path: string, read: (onDisk: string) => Promise<T>): Promise<T | undefined> {
    try {
      return await read(join(this.#root, path));
    } catch (error) {
      if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw new UserError(`Cannot read ${path}: ${messageOf(error)}`);
    }
  }
}
