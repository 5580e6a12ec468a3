// The crates of a project: which files each has, and which others it depends on.

import { groupBy } from "../../model/group-by.ts";
import { folderOf, isTestPath, joinPath } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import type { OutsideCrate, TracedItem } from "../../model/trace.ts";
import { lockedName } from "../../parse/lockfile.ts";
import { featureSwitchesIn, type Manifest } from "../../parse/manifest.ts";
import type { Project } from "./project.ts";

/** Files that were given without git may have no manifest, so a `src/lib.rs` marks a crate too. */
const CRATE_MARK = /(?:^|\/)(?:Cargo\.toml|src\/lib\.rs)$/;

/** A crate goes by its folder. The methods that read manifests work only within `Project.retryUntilLoaded`. */
export class Crates {
  readonly #project: Project;
  readonly folders: ReadonlySet<string>;
  #filesByCrate?: Map<string | undefined, string[]>;

  constructor(project: Project) {
    const marks = project.files.paths.filter((path) => path.endsWith("Cargo.toml") || path.endsWith("src/lib.rs"));
    this.#project = project;
    this.folders = new Set(marks.flatMap((path) => (CRATE_MARK.test(path) ? path.replace(CRATE_MARK, "") : [])));
  }

  /** The innermost crate that holds the file. */
  crateOf(path: string): string | undefined {
    return this.#crateAt(folderOf(path));
  }

  readonly #crateAt: (folder: string) => string | undefined = memoised((folder) => {
    if (this.folders.has(folder)) return folder;
    return folder ? this.#crateAt(folderOf(folder)) : undefined;
  });

  /** The crate that holds the file, and those that have a symbolic link to it or to a folder above it. */
  readonly cratesWith: (path: string) => readonly string[] = memoised((path) => {
    const own = this.crateOf(path);
    const crates = own === undefined ? [] : [own];
    for (const alias of this.#project.files.links.aliasesOf(path)) {
      const crate = this.crateOf(alias);
      if (crate !== undefined && !crates.includes(crate)) crates.push(crate);
    }
    return crates;
  });

  /** Also those behind its symbolic links, by the paths that they have there. */
  filesOf(crate: string): readonly string[] {
    const { paths, links } = this.#project.files;
    this.#filesByCrate ??= groupBy(links.withAliases(paths), (path) => this.crateOf(path));
    return this.#filesByCrate.get(crate) ?? [];
  }

  /** The files that a crate's modules are likely to have, by their names, to read in one go. Its weights are left out. */
  readonly sourcesOf: (crate: string) => readonly string[] = memoised((crate) => {
    const isSource = (inner: string): boolean =>
      /^\/?src\/.*\.rs$/.test(inner) && !isTestPath(inner) && !isAmongWeights(inner);
    return this.filesOf(crate).filter((path) => isSource(path.slice(crate.length)));
  });

  readonly manifestOf: (crate: string) => Manifest | undefined = memoised((crate) => {
    const text = this.#project.text(manifestPathOf(crate));
    return text === undefined ? undefined : this.#project.cache.manifest(text);
  });

  /** The file of the crate's top module, by the path that the crate has for it. */
  readonly rootFileOf: (crate: string) => string = memoised((crate) =>
    joinPath(crate, this.manifestOf(crate)?.libraryPath ?? "src/lib.rs"),
  );

  /** By the name that the crate's code uses: the folder of a crate in this repository, or null for any other crate. */
  readonly dependenciesOf: (crate: string) => ReadonlyMap<string, string | null> = memoised((crate) => {
    const workspace = this.#workspaceOf(crate);
    const { workspace: inheritable, patches } = this.manifestOf(workspace) ?? {};
    const dependencies = new Map<string, string | null>();
    for (const [name, declared] of this.manifestOf(crate)?.dependencies ?? []) {
      const own = declared.isInherited ? inheritable?.get(name) : declared;
      const patch = own?.path === undefined ? patches?.get((own?.package ?? name).replaceAll("-", "_")) : undefined;
      const path = (patch ?? own)?.path;
      const from = declared.isInherited || patch ? workspace : crate;
      dependencies.set(name, path === undefined ? null : this.#project.files.links.realPath(joinPath(from, path)));
    }
    return dependencies;
  });

  /** A dependency as `Cargo.lock` has it. `name` is what the code of `crate` calls it. */
  outsideCrateOf(name: string, crate: string): OutsideCrate {
    const manifest = this.manifestOf(crate);
    const own = manifest?.dependencies.get(name);
    const declared = own?.isInherited ? this.manifestOf(this.#workspaceOf(crate))?.workspace?.get(name) : own;
    return { name: lockedName(declared?.package ?? name), dependent: manifest?.name && lockedName(manifest.name) };
  }

  /** The entries in the crate's manifest that turn one of these features on, for the crate or for a dependency. */
  switchesOf(features: ReadonlySet<string>, crate: string): TracedItem[] {
    const path = manifestPathOf(crate);
    return featureSwitchesIn(this.#project.text(path) ?? "", features).map(({ owner, entry, line }) => ({
      name: owner,
      path,
      line,
      text: `${owner} = ["${entry}"]`,
    }));
  }

  #workspaceOf(crate: string): string {
    let workspace = crate;
    while (workspace && !this.manifestOf(workspace)?.workspace) workspace = folderOf(workspace);
    return workspace;
  }

  /** The crate itself, and every crate of this repository that it depends on, however indirectly. */
  readonly closureOf: (crate: string) => ReadonlySet<string> = memoised((crate) => {
    const closure = new Set([crate]);
    for (const member of closure)
      for (const folder of this.dependenciesOf(member).values()) if (folder !== null) closure.add(folder);
    return closure;
  });
}

/** The files in a `weights` folder are many, and but for a `mod.rs` they seldom hold anything else. */
export function isAmongWeights(path: string): boolean {
  return path.includes("/weights/") && !path.endsWith("/mod.rs");
}

export function manifestPathOf(crate: string): string {
  return crate ? `${crate}/Cargo.toml` : "Cargo.toml";
}
