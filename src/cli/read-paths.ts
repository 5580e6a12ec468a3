import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { resolve, sep } from "node:path";
import { messageOf, UserError } from "../model/errors.ts";
import { IGNORED_FOLDERS, type LooseFile, type LooseSide } from "../sources/loose-files.ts";

/** Reads each file, and the `.rs` files below each folder. */
export async function readPaths(paths: readonly string[]): Promise<LooseSide> {
  const files: LooseFile[] = [];
  for (const given of paths) {
    const path = resolve(given).split(sep).join("/");
    try {
      if ((await stat(path)).isDirectory()) await walk(path, path, files, []);
      else files.push({ path, bytes: await readFile(path) });
    } catch (error) {
      const { code, path: failed } = error as NodeJS.ErrnoException;
      const absence =
        failed === path ? "there is no such file or folder" : `\`${failed}\` links to nothing; mend or remove it`;
      const reason = code === "ENOENT" ? absence : messageOf(error);
      throw new UserError(`Cannot read \`${given}\`: ${reason}.`);
    }
  }
  return { label: paths.length === 1 ? (paths[0] ?? "") : `${paths[0]} and ${paths.length - 1} more`, files };
}

/** Follows symbolic links, but not back into one of `ancestors`. */
async function walk(folder: string, root: string, files: LooseFile[], ancestors: readonly string[]): Promise<void> {
  const real = await realpath(folder);
  if (ancestors.includes(real)) return;
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
    if (target.isDirectory()) {
      if (!IGNORED_FOLDERS.has(entry.name)) await walk(path, root, files, [...ancestors, real]);
    } else if (entry.name.endsWith(".rs")) files.push({ path, root, bytes: await readFile(path) });
  }
}
