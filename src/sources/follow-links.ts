// Finds where the symbolic links of a tree lead. This reads their blobs, and never asks a file system.

import { MAX_LINK_HOPS, MAX_LINKS } from "../model/limits.ts";
import type { Link } from "../model/links.ts";
import { folderOf } from "../model/location.ts";
import { type BlobSource, readAll, type TreeEntry } from "./source.ts";

/** A link like `AGENTS.md` or `.github/shared` leads to no Rust, and on a forge each one costs a download. */
const UNRELATED = /^\.[^/]*\/|\.(?!(rs|toml|lock)$)[a-z]+$/;
const LEAVES: Link = { problem: "leaves the repository" };
const LOOPS: Link = { problem: "leads in a circle" };
const DANGLES: Link = { problem: "leads to nothing" };
const TOO_MANY: Link = { problem: `is one of more than ${MAX_LINKS}` };

export function mayLeadToRust(path: string): boolean {
  return !UNRELATED.test(path);
}

/** `tree` has every file of the revision. Gives the same entries, each link with its target or its problem. */
export async function followLinks(tree: TreeEntry[], commit: string | null, source: BlobSource): Promise<TreeEntry[]> {
  const links = tree.filter(({ path, link }) => link && mayLeadToRust(path));
  if (links.length === 0) return tree;
  const requests = links.length > MAX_LINKS ? [] : links.map(({ path, id }) => ({ path, id, commit }));
  const blobs = await readAll(source, requests);
  const texts = new Map<string, string | undefined>();
  for (const { path, link } of tree) if (link) texts.set(path, undefined);
  for (const [index, { path }] of requests.entries()) {
    const bytes = blobs[index];
    if (bytes) texts.set(path, new TextDecoder().decode(bytes));
  }
  const existing = pathsAndFoldersOf(tree);
  return tree.map((entry) => {
    if (!entry.link || !mayLeadToRust(entry.path)) return entry;
    const link = links.length > MAX_LINKS ? TOO_MANY : follow(entry.path, texts, existing);
    return link ? { ...entry, link } : entry;
  });
}

/** `texts` has what each link says. Undefined if the way leads through a link that was not read. */
function follow(
  path: string,
  texts: ReadonlyMap<string, string | undefined>,
  existing: ReadonlySet<string>,
): Link | undefined {
  const ahead = path.split("/").reverse();
  let real = "";
  let hops = 0;
  for (let name = ahead.pop(); name !== undefined; name = ahead.pop()) {
    if (name === "" || name === ".") continue;
    if (name === ".." && !real) return LEAVES;
    real = name === ".." ? folderOf(real) : real ? `${real}/${name}` : name;
    if (real && !existing.has(real)) return DANGLES;
    if (!texts.has(real)) continue;
    const text = texts.get(real);
    if (text === undefined) return undefined;
    if (/^([/\\]|[A-Za-z]:)/.test(text)) return LEAVES;
    // No file system keeps a longer link.
    if (text === "" || text.length > 4_096) return DANGLES;
    if (++hops > MAX_LINK_HOPS) return LOOPS;
    ahead.push(...text.split("/").reverse());
    real = folderOf(real);
  }
  const holdsItself = real === "" || path.startsWith(`${real}/`);
  return holdsItself ? LOOPS : { target: real };
}

function pathsAndFoldersOf(tree: readonly TreeEntry[]): Set<string> {
  const existing = new Set<string>();
  for (const { path } of tree)
    for (let each = path; each && !existing.has(each); each = folderOf(each)) existing.add(each);
  return existing;
}
