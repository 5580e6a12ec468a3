/** Versions by crate; a crate can be locked at several. Empty if the file could not be read. */
export type Lockfile = ReadonlyMap<string, readonly string[]>;

export function readLockfile(text: string): Lockfile {
  const versions = new Map<string, string[]>();
  for (const [, written = "", version = ""] of text.matchAll(/name = "([\w-]+)"\s+version = "([\w.+-]+)"/g)) {
    const name = written.replaceAll("_", "-");
    versions.set(name, [...(versions.get(name) ?? []), version]);
  }
  return versions;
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
