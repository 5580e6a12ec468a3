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

/**
 * Equal for tags whose numbers can be compared. `runtime-3400`, the date `2022.09.007` and the build `v4-100` are each
 * of another family than `v1.2.0`. A tag without a number has none.
 */
export function familyOf(tag: string): string | undefined {
  const release = tag.replace(PRE_RELEASE, "");
  const dotted = release.search(/\d+\.\d/);
  const start = dotted < 0 ? release.search(/\d/) : dotted;
  if (start < 0) return undefined;
  const version = release.slice(start);
  const shape = /^20\d\d[.-]\d/.test(version) ? "date" : /^\d+-\d/.test(version) ? "build" : "";
  return `${release.slice(0, start).replace(/v$/i, "")} ${shape}`;
}

/** Whether both refs are versions of one family, and `b` is the later. A commit's id or `main~2` is none. */
export function precedes(a: string, b: string): boolean {
  const areVersions = [a, b].every((ref) => familyOf(ref) && !/^[0-9a-f]{7,}$|[~^@ ]/.test(ref));
  return areVersions && familyOf(a) === familyOf(b) && byVersion(a, b) < 0;
}
