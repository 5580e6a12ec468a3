// Decides what a path in an expression means: an item of the repository, or something that Substrate provides.

import type { Scope } from "../rust/outline.ts";
import type { Import, Path } from "../rust/paths.ts";
import { attempt, Unevaluable, UnknownName } from "../unevaluable.ts";
import { isRuntimeDatabase } from "./names.ts";
import type { Located, NameScope } from "./run.ts";
import type { Value } from "./values.ts";

/** Where a piece of code stands. */
export interface CodePlace {
  readonly scope: Scope;
  readonly names: NameScope;
  /** The `use` declarations of the blocks around it, innermost last. */
  readonly imports: readonly Import[];
}

/** Crates that are never the repository's own, and whose names mean what the evaluator takes them to. */
const SDK_CRATES = /^(core|std|alloc|frame|frame_support|frame_system|sp_\w+|polkadot_sdk\w*|(\w+_)?xcm)$/;

/**
 * A file's own items come first, then what Substrate provides, then the rest of the repository. `provided` gives the
 * second. Throws `Unevaluable` if there is none.
 */
export function lookUp(
  kind: "function" | "constant",
  written: Path,
  { names, scope, imports }: CodePlace,
  provided: (path: Path) => Value | undefined,
): Located | Value {
  const imported = imports.findLast(({ name }) => name === written[0]);
  const path = imported ? [...imported.path, ...written.slice(1)] : written;
  const own = names.find(kind, written, scope);
  const builtin = own ? undefined : provided(path);
  if (builtin && !(isOftenRedefined(path) && mayBeRepositorys(path, names.imports?.()))) return builtin;
  // Only the resolver knows what a glob brings in, and it does not look into the functions of a weight file.
  const glob = names.imports && !imported && imports.find(isGlobOfModule);
  if (glob && !/^(Self|T|crate|super|self)\b/.test(path[0] ?? ""))
    throw new Unevaluable(`\`${path.join("::")}\` may come from \`use ${glob.path.join("::")}::*\` in the function`);
  const found = own ?? attempt(() => names.findInOtherFiles?.(path, scope));
  if (found && !(found instanceof Unevaluable)) return found;
  const outside = found instanceof UnknownName && (builtin ?? provided(found.path));
  if (outside) return outside;
  const name = path.join("::") + (kind === "function" ? "()" : "");
  throw found ?? new UnknownName(path, `\`${name}\` is not defined in this file`);
}

/** A free function or constant, or a type of the repository's own that is named like FRAME's. */
function isOftenRedefined(path: Path): boolean {
  const [type = "", name = ""] = [path.at(-2), path.at(-1)];
  if (/^(min|max|WEIGHT_\w+)$/.test(name)) return !/^(Weight|u\d+|usize)$/.test(type);
  return /\wBlockWeights$/.test(type) || (type.endsWith("DbWeight") && !isRuntimeDatabase(type));
}

/** Without `imports`, only the resolver can tell. */
function mayBeRepositorys([first = ""]: Path, imports: readonly Import[] | undefined): boolean {
  if (SDK_CRATES.test(first)) return false;
  if (!imports || /^(crate|super|self)$/.test(first)) return true;
  const named = imports.filter(({ name }) => name === first);
  return named.length > 0 ? named.some(({ path }) => !SDK_CRATES.test(path[0] ?? "")) : imports.some(isGlobOfModule);
}

/** The glob of an enum brings in only its variants. */
function isGlobOfModule({ name, path }: Import): boolean {
  return name === "*" && !SDK_CRATES.test(path[0] ?? "") && /^[a-z]/.test(path.at(-1) ?? "");
}
