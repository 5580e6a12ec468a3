// The symbolic links of one revision. A file goes by its real path, so it is counted once however many links lead to it.

import { groupBy } from "./group-by.ts";
import { folderOf } from "./location.ts";
import { memoised } from "./memoised.ts";

/** `target` is the real path of a file or a folder. `problem` goes on from "a symbolic link that …". */
export type Link = { readonly target: string } | { readonly problem: string };

const NONE: readonly string[] = [];

export class Links {
  readonly #byPath = new Map<string, Link>();
  readonly #pathsByTarget: ReadonlyMap<string | undefined, readonly string[]>;
  readonly #paths: readonly string[];
  readonly #targets: readonly string[];

  constructor(entries: Iterable<{ readonly path: string; readonly link?: Link }>) {
    for (const { path, link } of entries) if (link) this.#byPath.set(path, link);
    this.#pathsByTarget = groupBy(this.#byPath.keys(), (path) => targetOf(this.#byPath.get(path)));
    this.#paths = [...this.#byPath.keys()];
    this.#targets = [...this.#pathsByTarget.keys()].filter((target) => target !== undefined);
  }

  /**
   * Where `path` leads from the real folder `from`, or from the top. A link that is not followed stays in it. As on disk,
   * `..` after a link leaves the link's target.
   */
  realPath(path: string, from?: string): string {
    if (from === undefined && !this.#paths.some((link) => path.includes(link))) return path;
    // Most paths are the one name of a module.
    if (from && /^\w[\w.]*$/.test(path)) return targetOf(this.#byPath.get(`${from}/${path}`)) ?? `${from}/${path}`;
    let real = from ?? "";
    for (const name of path.split("/")) {
      if (name === "" || name === ".") continue;
      if (name === ".." && real && !real.endsWith("..")) real = folderOf(real);
      else real = real ? `${real}/${name}` : name;
      real = targetOf(this.#byPath.get(real)) ?? real;
    }
    return real;
  }

  /** Why nothing is at a real path, if a link is the cause. */
  problemAt(path: string): string | undefined {
    for (let start = path; start; start = folderOf(start)) {
      const link = this.#byPath.get(start);
      if (link && "problem" in link) return `\`${start}\` is a symbolic link that ${link.problem}`;
    }
    return undefined;
  }

  /** The other paths that lead to a real path. Each link gives at most one, so links in a circle end. */
  aliasesOf(path: string): readonly string[] {
    // Asked of every file of a revision, and nearly none lies behind a link.
    if (!this.#targets.some((target) => path.startsWith(target))) return NONE;
    if (this.#pathsByTarget.has(path)) return this.#aliasesOf(path);
    const folder = folderOf(path);
    return this.#aliasesOf(folder).map((alias) => alias + path.slice(folder.length));
  }

  /** The real paths, and after them all their aliases. */
  withAliases(paths: readonly string[]): readonly string[] {
    const aliases = new Set<string>();
    for (const path of paths) for (const alias of this.aliasesOf(path)) aliases.add(alias);
    return aliases.size === 0 ? paths : [...new Set([...paths, ...aliases])];
  }

  readonly #aliasesOf = memoised((path: string): string[] => {
    const spellings = [path];
    const usedTargets = new Set<string>();
    for (const spelling of spellings) {
      for (let start = spelling; start; start = folderOf(start)) {
        const links = usedTargets.has(start) ? undefined : this.#pathsByTarget.get(start);
        if (!links) continue;
        usedTargets.add(start);
        for (const link of links) spellings.push(link + spelling.slice(start.length));
      }
    }
    return spellings.slice(1);
  });
}

function targetOf(link: Link | undefined): string | undefined {
  return link && "target" in link ? link.target : undefined;
}
