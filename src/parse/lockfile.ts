// What a Cargo.lock says of the crates' versions.

import type { Manifest } from "./manifest.ts";

export interface LockedCrate {
  readonly version: string;
  /** The commit for a crate from a git repository, and `local` for one from a folder. */
  readonly revision?: string;
  /** For a crate of the workspace, the version that it takes of each crate that is locked at several. */
  readonly picks?: ReadonlyMap<string, string>;
}

/** By `lockedName`; a crate can be locked at several versions. Empty if the file could not be read. */
export type Lockfile = ReadonlyMap<string, readonly LockedCrate[]>;

const PACKAGE = /name = "([\w-]+)"\s+version = "([\w.+-]+)"\s*(?:source = "([^"]*)"|dependencies = \[([^\]]*)\])?/g;

/** Cargo takes `a_b` and `a-b` for one name. */
export function lockedName(name: string): string {
  return name.replaceAll("_", "-");
}

export function readLockfile(text: string): Lockfile {
  const crates = new Map<string, LockedCrate[]>();
  for (const [, written = "", version = "", source, dependencies] of text.matchAll(PACKAGE)) {
    const name = lockedName(written);
    const crate = {
      version,
      revision: source === undefined ? "local" : source.split("#")[1],
      picks: dependencies ? picksIn(dependencies) : undefined,
    };
    crates.set(name, [...(crates.get(name) ?? []), crate]);
  }
  return crates;
}

/** Stands in for the lockfile of a project that has none: what its manifests ask of crates from elsewhere. */
export function requirementsIn(manifests: readonly Manifest[]): Lockfile {
  const crates = new Map<string, LockedCrate[]>();
  for (const { dependencies, workspace = [], patches } of manifests) {
    for (const [written, { package: renamed, requirement }] of [...dependencies, ...workspace, ...patches]) {
      const name = lockedName(renamed ?? written);
      if (requirement) crates.set(name, [...(crates.get(name) ?? []), { version: requirement }]);
    }
  }
  return crates;
}

/** A dependency is listed with its version only if the name alone would not tell. */
function picksIn(dependencies: string): Map<string, string> {
  const entries = [...dependencies.matchAll(/"([\w-]+) ([\w.+-]+)/g)];
  return new Map(entries.map(([, name = "", version = ""]) => [lockedName(name), version]));
}

const MIB = 2n ** 20n;
/** The release of polkadot-sdk that doubled `MAX_POV_SIZE`, and its `polkadot-primitives` on crates.io. */
const DOUBLING = { release: 2506, version: 19 };

/** `MAX_POV_SIZE` in the polkadot-sdk that is locked, if the lockfile tells. */
export function maxPovSizeIn(text: string): bigint | undefined {
  const sizes = [...text.matchAll(/name = "polkadot-primitives"\s+version = "(\d+)[^"]*"\s+source = "([^"]*)"/g)].map(
    ([, version, source = ""]) => {
      if (source.startsWith("registry")) return Number(version) >= DOUBLING.version;
      // In git the crates keep one version, and the branch or tag names the release.
      const release = /stable-?(\d{4})/.exec(source)?.[1];
      return release ? Number(release) >= DOUBLING.release : /v[01]\.\d+\.\d/.test(source) ? false : undefined;
    },
  );
  const [isDoubled, ...others] = new Set(sizes);
  return isDoubled === undefined || others.length > 0 ? undefined : (isDoubled ? 10n : 5n) * MIB;
}

/** The name, version and source of every package, as they are written. */
export function lockedPackagesIn(text: string): string[] {
  return text.match(/name = "[^"]*"\s+version = "[^"]*"(\s+source = "[^"]*")?/g) ?? [];
}
