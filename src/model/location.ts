import { groupBy } from "./group-by.ts";

export interface Location {
  /** The folder that holds the runtime, such as `relay/kusama`; empty at the top of the tree. */
  readonly runtime: string;
  readonly pallet: string;
  /** What its path alone suggests for `runtime`. Flags and links of the first release name it so. */
  readonly folder: string;
}

/** A file, and whose weights it holds. */
export interface Place extends Location {
  readonly file: string;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** `relative` may lead upwards. */
export function joinPath(folder: string, relative: string): string {
  const parts: string[] = [];
  for (const part of `${folder}/${relative}`.split("/")) {
    if (part === ".." && parts.length > 0) parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** Stands for the runtime of the weights that pallets bring along. No folder has this name. */
export const PALLETS_OWN = "(pallets' own)";

/** The constants for a block, an extrinsic and the database. No pallet's benchmark writes these files. */
export function isOverheadFile(path: string): boolean {
  return /^(block|extrinsic|\w*db)_weights\.rs$/.test(baseName(path));
}

/** One name for a pallet's folder `some-thing` and a runtime's file `pallet_some_thing.rs`. */
export function plainPalletName(pallet: string): string {
  return pallet.replaceAll("-", "_").replace(/^pallet_/, "");
}

const COMMON_WORDS = /^(pallets?|frame|cumulus|polkadot|runtime|common|parachains|weights?|benchmarks|mod|)$/;

/**
 * The words that tell a pallet's name from others. Files that share one, as `pallet_assets_local` and `assets` do, may
 * hold the benchmarks of the same pallet.
 */
export function distinctiveWordsOf(pallet: string): string[] {
  const words = pallet.split(/[^a-z\d]+/i).filter((word) => !COMMON_WORDS.test(word));
  return words.length > 0 ? words : [pallet];
}

/** Whether a crate's folder is named like that of tests. A test network is a chain like any other. */
export function isTestName(folder: string): boolean {
  return /(^|[/_-])(tests?(?![_-]net)|mocks?|examples?|fuzz(er)?|simulator|emulated)($|[/_-])/.test(folder);
}

/** By its name alone. `Runtimes.hasInBuild` tells whether a chain runs it all the same. */
export function isTestPath(path: string): boolean {
  return /(^|[/_-])(tests?|mocks?|benches|fuzz(er)?|examples?)(\/|\.rs$)/.test(path);
}

/** The path of the nearest file called `name` that is beside or above `path`. */
export function nearestAbove(path: string, name: string, known: Pick<Set<string>, "has">): string | undefined {
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    const candidate = folder ? `${folder}/${name}` : name;
    if (known.has(candidate)) return candidate;
    if (!folder) return undefined;
  }
}

/** Reads `RUNTIME/src/weights/PALLET.rs`, `RUNTIME/src/PALLET/weights.rs` and `GROUP/PALLET/src/weights.rs`. */
export function locate(path: string): Location {
  const { runtime, pallet } = splitPath(path);
  return { runtime, pallet, folder: runtime };
}

function splitPath(path: string): Omit<Location, "folder"> {
  const weightsAt = `/${path}`.lastIndexOf("/weights/");
  if (weightsAt >= 0) {
    const pallet = path.slice(weightsAt + "weights/".length).replace(/\.rs$/, "");
    return { runtime: runtimeOf(path.slice(0, Math.max(0, weightsAt - 1))), pallet };
  }
  const parts = path.replace(/\.rs$/, "").split("/");
  const folders = parts.slice(0, -1);
  const name = parts.at(-1) ?? path;
  const sourceAt = folders.lastIndexOf("src");
  const crate = sourceAt < 0 ? folders : folders.slice(0, sourceAt);
  if (/^weights?$/.test(name) && crate.length > 0) {
    const inner = sourceAt < 0 ? [] : folders.slice(sourceAt + 1);
    if (inner.length > 0) return { runtime: crate.join("/"), pallet: inner.join("/") };
    return { runtime: crate.slice(0, -1).join("/"), pallet: crate.at(-1) ?? name };
  }
  return { runtime: runtimeOf(crate.join("/")), pallet: name };
}

// A runtime's block and database weights sit in its `constants` crate.
function runtimeOf(folder: string): string {
  return folder.replace(/(^|\/)(constants\/)?src$/, "");
}

/** The shortest tail of each runtime's path that no other runtime shares. */
export function shortRuntimeNames(runtimes: readonly string[]): Map<string, string> {
  const tail = (runtime: string, length: number): string => runtime.split("/").slice(-length).join("/");
  const names = new Map<string, string>();
  for (let length = 1, open = [...new Set(runtimes)]; open.length > 0; length++) {
    const uses = groupBy(open, (runtime) => tail(runtime, length));
    for (const [name, [runtime = "", ...others]] of uses) if (others.length === 0) names.set(runtime, name);
    open = open.filter((runtime) => !names.has(runtime));
  }
  return new Map(runtimes.map((runtime) => [runtime, names.get(runtime) ?? runtime]));
}

export function locationOf({ runtime, pallet, folder }: Location): Location {
  return { runtime, pallet, folder };
}
