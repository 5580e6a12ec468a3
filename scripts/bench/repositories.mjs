// Writes repositories to measure on. A change is `{ folder, old, next }`: a repository and two of its refs.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { extname } from "node:path";

const COPIES = 10;
const MOST_TAGS = 500;
/** How a comment starts in each kind of file of a Rust project. */
const COMMENT_MARKS = { ".rs": "//", ".toml": "#", ".lock": "#" };

const git = (folder, args, input) => execFileSync("git", ["-C", folder, ...args], { input, maxBuffer: 2 ** 31 });
const gitText = (folder, ...args) => String(git(folder, args)).trim();

function filesOf(folder, ref) {
  const lines = String(git(folder, ["ls-tree", "-r", "-z", ref])).matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g);
  return Array.from(lines, ([, mode, id, path]) => ({ mode, id, path }));
}

function readBlobs(folder, ids) {
  const batch = git(folder, ["cat-file", "--batch"], ids.map((id) => `${id}\n`).join(""));
  let offset = 0;
  return ids.map((id) => {
    const start = batch.indexOf("\n", offset) + 1;
    const size = Number(batch.toString("latin1", offset, start).split(" ")[2]);
    if (Number.isNaN(size)) throw new Error(`${folder} lacks the blob ${id}.`);
    offset = start + size + 1;
    return batch.subarray(start, start + size);
  });
}

/**
 * Each side is a list of files. A file has either `bytes`, or the `mode` and `id` of a blob of the repository
 * `lender`, whose objects are borrowed. Nothing is written there.
 */
export function writeRepository(folder, sides, lender) {
  execFileSync("git", ["init", "--quiet", "--bare", folder]);
  if (lender) {
    const objects = gitText(lender, "rev-parse", "--path-format=absolute", "--git-path", "objects");
    writeFileSync(`${folder}/objects/info/alternates`, objects);
  }
  const write = ({ path, bytes, mode, id }) =>
    bytes
      ? [`M 100644 inline ${JSON.stringify(path)}\ndata ${bytes.length}\n`, bytes, "\n"]
      : `M ${mode} ${id} ${JSON.stringify(path)}\n`;
  const stream = ["old", "new"].flatMap((branch, index) => [
    `commit refs/heads/${branch}\ncommitter bench <bench@example.test> 0 +0000\ndata 0\n`,
    ...sides[index].flatMap(write),
  ]);
  git(folder, ["fast-import", "--quiet"], Buffer.concat(stream.map((part) => Buffer.from(part))));
  return { folder, old: "old", next: "new" };
}

/**
 * Ten copies of the whole project, each in a folder of its own, so that the paths in its manifests still resolve.
 * A comment at the end of each source file and manifest keeps the copies' blobs distinct.
 */
export function tenfold({ folder, old, next }, target) {
  const sides = [old, next].map((ref) => {
    const files = filesOf(folder, ref);
    const sources = files.filter(({ path, mode }) => extname(path) in COMMENT_MARKS && mode.startsWith("100"));
    const blobs = readBlobs(
      folder,
      sources.map(({ id }) => id),
    );
    const contents = new Map(sources.map((file, index) => [file, blobs[index]]));
    const copyOf = (file, number) => {
      const comment = Buffer.from(`\n${COMMENT_MARKS[extname(file.path)]} Copy ${number}\n`);
      const bytes = contents.has(file) ? Buffer.concat([contents.get(file), comment]) : undefined;
      return { ...file, path: `copy-${number}/${file.path}`, bytes };
    };
    return files.flatMap((file) => Array.from({ length: COPIES }, (_, number) => copyOf(file, number)));
  });
  return writeRepository(target, sides, folder);
}

/** The new revision against itself with one digit more in one weight file. */
export function oneFileChanged({ folder, next }, target) {
  const files = filesOf(folder, next);
  const changed = files.find(({ path }) => /weights(\/pallet_\w+)?\.rs$/.test(path));
  if (!changed) throw new Error(`${next} has no weight file to change.`);
  const text = String(readBlobs(folder, [changed.id])[0]);
  const edited = { path: changed.path, bytes: Buffer.from(text.replace(/from_parts\(/, "$&1")) };
  return writeRepository(target, [files, files.with(files.indexOf(changed), edited)], folder);
}

/** All tags, or the two sides in a repository that has fewer. `flags` selects them on the command line. */
export function historyOf({ folder, old, next }) {
  const tags = gitText(folder, "tag").split("\n");
  if (tags.length <= 2) return { hasTags: false, refs: [old, next], flags: [old, next] };
  const flags = ["--tags", "*", "--pre-releases", "--last", String(MOST_TAGS)];
  return { hasTags: true, refs: tags.slice(-MOST_TAGS), flags };
}
