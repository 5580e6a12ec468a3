// Tells, from an annotation's text, a call that no edit outside its pallet can move.

import { readType } from "../../parse/rust/types.ts";
import type { CallItem } from "./call-items.ts";
import { namedPathsIn } from "./unevaluated.ts";

const RUNTIME = /^T( as (\w+::)*Config)?$/;
const OWN_RUNTIME = /^T( as ((crate|pallet)::)*Config)?$/;
/** Most annotations are just this. */
const OWN_FUNCTION = /^(?:T|<T as Config>)::(\w+)::\w+\(\)$/;
/** No bound can lie behind these. */
const UNBOUNDED_TYPE = /^(u\d+|bool|Weight|Vec|BTreeSet|BTreeMap)$/;
/** Any other may be the repository's own, or lead to an item of a list. */
const PLAIN_METHOD = /^(saturating_(add|sub|mul|div)|min|max|reads|writes|reads_writes|len|into|get_dispatch_info)$/;

/** `isKept` tells a setting, of the pallet or of frame-system, that is the same on both sides, in all that it leads to. */
export function isClosed({ expression = "", parameters }: CallItem, isKept: (setting: string) => boolean): boolean {
  const [, slot] = OWN_FUNCTION.exec(expression) ?? [];
  if (slot) return isKept(slot);
  const isKeptPath = (path: readonly string[]): boolean => {
    const [first = "", setting = "", name] = path;
    if (first === "Weight") return path.length === 2;
    if (RUNTIME.test(first) && /^(DbWeight|SystemWeightInfo)$/.test(setting) && isKept(setting)) return true;
    return OWN_RUNTIME.test(first) && name !== undefined && isKept(setting);
  };
  const variables = new Set(expression.match(/(?<!::\s*)\b\w+/g));
  const isKeptParameter = ({ name, type }: CallItem["parameters"][number]): boolean => {
    if (!variables.has(name)) return true;
    const { path, args } = readType(type);
    const bound = path.at(-1) === "BoundedVec" ? args[1] : undefined;
    if (bound) return /^ConstU32<[\d_]+>$/.test(bound) || isKeptPath([...readType(bound).path, "get"]);
    return UNBOUNDED_TYPE.test(path.at(-1) ?? "") || /Call>?$/.test(type);
  };
  const methods = Array.from(expression.matchAll(/\.\s*(\w+)\s*[(:]/g), ([, name = ""]) => name);
  return (
    !/\bfor\b|!|\.\s*\w+\s*\./.test(expression) &&
    methods.every((name) => PLAIN_METHOD.test(name)) &&
    namedPathsIn(expression).every(isKeptPath) &&
    parameters.every(isKeptParameter)
  );
}
