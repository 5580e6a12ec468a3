import picomatch from "picomatch/posix";
import { UserError } from "../model/errors.ts";
import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import { type Link, Links } from "../model/links.ts";
import { baseName } from "../model/location.ts";
import { POLICY_FILE } from "../model/policy.ts";

/** Comma-separated globs; one that starts with `!` excludes. The test takes a path, or all its spellings. */
export function pathMatcher(pattern: string): (path: string | readonly string[]) => boolean {
  // A comma inside `{a,b}` belongs to its glob.
  const globs = pattern.split(/,(?![^{]*\})/).flatMap((glob) => glob.trim().replace(/^(!?)\.?\//, "$1") || []);
  const included = globs.filter((glob) => !glob.startsWith("!"));
  const excluded = globs.filter((glob) => glob.startsWith("!")).flatMap((glob) => glob.slice(1) || []);
  if (included.length === 0) {
    throw new UserError(`The path pattern \`${pattern}\` includes nothing. Give a glob such as \`**/weights/*.rs\`.`);
  }
  const isIncluded = anyOf(included);
  const isExcluded = anyOf(excluded);
  return (path) =>
    typeof path === "string"
      ? isIncluded(path) && !isExcluded(path)
      : path.some((each) => isIncluded(each)) && !path.some((each) => isExcluded(each));
}

interface Selectable {
  readonly path: string;
  readonly link?: Link;
}

/**
 * Keeps the files that match, and marks the rest of the Rust project, `weightdiff.toml` and the symbolic links as other
 * files. A file also matches by a path through a link, unless its real path is excluded.
 */
export function selectFiles<T extends Selectable>(tree: readonly T[], pattern: string): T[] {
  const matches = pathMatcher(pattern);
  const links = new Links(tree);
  const isOfProject = (path: string): boolean => path === POLICY_FILE || RUST_PROJECT.test(path);
  const selected: T[] = [];
  for (const entry of tree) {
    const { path, link } = entry;
    if (link) {
      // A link that is not followed may stand for a weight file, or for a folder of them.
      const hidesWeights =
        "problem" in link && (matches(path) || (!baseName(path).includes(".") && matches(`${path}/mod.rs`)));
      selected.push(
        hidesWeights ? { ...entry, skipped: `a symbolic link that ${link.problem}` } : { ...entry, isOther: true },
      );
      continue;
    }
    const aliases = links.aliasesOf(path);
    if (matches(path) || aliases.some((alias) => matches([alias, path]))) selected.push(entry);
    else if (isOfProject(path) || aliases.some(isOfProject)) selected.push({ ...entry, isOther: true });
  }
  return selected;
}

const RUST_PROJECT = /\.rs$|(^|\/)Cargo\.(toml|lock)$/;

function anyOf(globs: readonly string[]): (path: string) => boolean {
  const tests = globs.map((glob) => {
    const regex = picomatch.makeRe(glob, { dot: true, flags: "s" });
    // Most paths fail on the glob's plain ending, which is far quicker to try.
    return { glob, regex, ending: /[\w.]{0,20}$/.exec(glob.slice(-20))?.[0] ?? "" };
  });
  return (path) =>
    tests.some(({ glob, regex, ending }) => path.endsWith(ending) && (path === glob || regex.test(path)));
}

export function noMatchError(pattern: string): UserError {
  const advice = pattern === DEFAULT_PATH_PATTERN ? "Check the repository, or set" : "Clear it for the default, or set";
  return new UserError(
    `No file matches the path pattern \`${pattern}\`. ${advice} a path pattern of globs from the repository's root, such as \`runtime/*/src/weights/**/*.rs\`.`,
  );
}

export function slowPatternError(pattern: string): UserError {
  return new UserError(`The path pattern \`${pattern}\` takes too long to match. Use fewer \`*\` in one name.`);
}
