import picomatch from "picomatch/posix";
import { UserError } from "../model/errors.ts";
import { FORMATS } from "../parse/formats.ts";

export const DEFAULT_PATH_PATTERN: string = FORMATS.flatMap(({ paths }) => paths).join(",");

/** Comma-separated globs; one that starts with `!` excludes. The test takes a path, or all its spellings. */
export function pathMatcher(pattern: string): (path: string | readonly string[]) => boolean {
  // A comma inside `{a,b}` belongs to its glob.
  const globs = pattern.split(/,(?![^{]*\})/).flatMap((glob) => glob.trim().replace(/^(!?)\.?\//, "$1") || []);
  const included = globs.filter((glob) => !glob.startsWith("!"));
  const excluded = globs.filter((glob) => glob.startsWith("!")).flatMap((glob) => glob.slice(1) || []);
  if (included.length === 0) {
    throw new UserError(`The path pattern \`${pattern}\` includes nothing. Give a glob such as \`**/weights/*.rs\`.`);
  }
  const isIncluded = picomatch(included, { dot: true });
  const isExcluded = picomatch(excluded, { dot: true });
  return (path) =>
    typeof path === "string"
      ? isIncluded(path) && !isExcluded(path)
      : path.some((each) => isIncluded(each)) && !path.some((each) => isExcluded(each));
}

export function noMatchError(pattern: string): UserError {
  const advice = pattern === DEFAULT_PATH_PATTERN ? "Check the repository, or set" : "Clear it for the default, or set";
  return new UserError(
    `No file matches the path pattern \`${pattern}\`. ${advice} a path pattern of globs from the repository's root, such as \`runtime/*/src/weights/**/*.rs\`.`,
  );
}
