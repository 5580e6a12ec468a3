// The order of release tags, such as `v1.10.0`, `runtime-3400` and `polkadot-stable2409-1`.

const PRE_RELEASE = /(?<=[\d*].*)[-._]?(?<![a-z])(rc|alpha|beta|pre|preview|dev|nightly|snapshot|test)(?![a-z]).*/i;

export function isPreRelease(tag: string): boolean {
  return PRE_RELEASE.test(tag);
}

function numbersOf(tag: string): number[] {
  const release = tag.replace(PRE_RELEASE, "");
  // A product's name may hold a digit of its own, so a dotted version goes first.
  return (release.slice(Math.max(0, release.search(/\d+\.\d/))).match(/\d+/g) ?? []).map(Number);
}

/** A pre-release comes before its release. */
export function byVersion(a: string, b: string): number {
  const [x, y] = [numbersOf(a), numbersOf(b)];
  for (let place = 0; place < Math.max(x.length, y.length); place++) {
    const difference = (x[place] ?? -1) - (y[place] ?? -1);
    if (difference !== 0) return difference;
  }
  return Number(isPreRelease(b)) - Number(isPreRelease(a)) || a.localeCompare(b, "en", { numeric: true });
}
