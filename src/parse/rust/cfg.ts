// Decides `cfg` and `cfg_attr` for the build that a chain runs. Attributes are given without `#[`, `]` and white space.

import { MAX_CFG_CHARACTERS, MAX_SOURCE_NESTING } from "../../model/limits.ts";

/** A condition holds or fails. If unknown options decide it, this is what remains of it, in one standard spelling. */
type Outcome = boolean | string;

/** The options that a build is known to lack. Any other may be set or not. */
type Build = ReadonlySet<string>;

const CHAIN_BUILD: Build = new Set([
  "test",
  'feature="std"',
  'feature="runtime-benchmarks"',
  'feature="try-runtime"',
  'feature="fast-runtime"',
]);
const ANY_BUILD_BUT_TESTS: Build = new Set(["test"]);

/** These steer lints, docs and the compiler, and never what code computes. */
const INERT =
  /^(allow|warn|deny|forbid|expect|doc|deprecated|inline|must_use|no_std|feature|recursion_limit|rustfmt|clippy|docify)\b/;

export interface ChainAttributes {
  /** The chain's build lacks the item, whatever the unknown features are. */
  readonly isOffChain: boolean;
  /** Those that bear on the chain's build. A `cfg` or a `cfg_attr` remains only as far as it is undecided. */
  readonly attributes: readonly string[];
}

/** Whether only a test build has an item with this attribute. */
export function marksTest(attribute: string): boolean {
  if (attribute.length > MAX_CFG_CHARACTERS || !attribute.includes("test")) return false;
  return attribute === "test" || attribute === "cfg(test)" || applied(attribute, ANY_BUILD_BUT_TESTS).includes(false);
}

/** Tells an attribute that makes its item depend on a feature. */
export function isCondition(attribute: string): boolean {
  return attribute.startsWith("cfg(");
}

/** Thousands of items share a few hundred lists of attributes. */
const decided = new Map<string, ChainAttributes>();
const MOST_DECIDED = 2_000;

export function onChain(written: readonly string[]): ChainAttributes {
  if (written.length === 0) return { isOffChain: false, attributes: written };
  const key = written.join("\n");
  const known = decided.get(key);
  if (known) return known;
  const all = written.flatMap((attribute) => applied(attribute, CHAIN_BUILD));
  const result = { isOffChain: all.includes(false), attributes: [...new Set(all.filter((each) => each !== false))] };
  if (decided.size >= MOST_DECIDED) decided.clear();
  decided.set(key, result);
  return result;
}

/** The attribute under which a branch of `cfg_if!` is built. `condition` is absent for the last `else`. */
export function branchCondition(condition: string | undefined, earlier: readonly string[]): string {
  return `cfg(all(${condition ?? "true"},not(any(${earlier.join()}))))`;
}

/**
 * The attributes of a `mod` for each file that it may have, with a plain `path` in the place of any undecided
 * `cfg_attr(…, path = …)`. The first `path` that applies counts. `attributes` are from `onChain`.
 */
export function pathVariantsOf(attributes: readonly string[]): (readonly string[])[] {
  if (!attributes.some((attribute) => attribute.startsWith("cfg_attr("))) return [attributes];
  const choices = attributes.flatMap((attribute) => pathChoiceOf(attribute) ?? []);
  if (choices.every(({ condition }) => condition === undefined)) return [attributes];
  const others = attributes.filter((attribute) => !pathChoiceOf(attribute));
  const earlier: string[] = [];
  return [...choices, { condition: undefined, path: undefined }].flatMap(({ condition, path }) => {
    const variant = onChain([...others, branchCondition(condition, earlier), ...(path ? [path] : [])]);
    earlier.push(condition ?? "true");
    return variant.isOffChain ? [] : [variant.attributes];
  });
}

function pathChoiceOf(attribute: string): { condition: string | undefined; path: string } | undefined {
  if (attribute.startsWith("path=")) return { condition: undefined, path: attribute };
  const [condition, path] = argumentsOf("cfg_attr", attribute) ?? [];
  return path?.startsWith("path=") ? { condition, path } : undefined;
}

/** What an attribute comes to in a build, with `false` for a `cfg` that fails. `guard` is from the `cfg_attr`s around it. */
function applied(attribute: string, build: Build, guard: Outcome = true, depth = 0): (string | false)[] {
  if (attribute.length > MAX_CFG_CHARACTERS) return INERT.test(attribute) ? [] : [attribute];
  const conditions = argumentsOf("cfg", attribute);
  if (conditions) {
    const outcomes = conditions.map((each) => evaluate(each, build, depth));
    const outcome = combine("any", [negate(guard), combine("all", outcomes)]);
    return outcome === true ? [] : [outcome && `cfg(${outcome})`];
  }
  const [condition, ...inner] = (depth < MAX_SOURCE_NESTING && argumentsOf("cfg_attr", attribute)) || [];
  if (condition !== undefined) {
    const innerGuard = combine("all", [guard, evaluate(condition, build, depth)]);
    return innerGuard === false ? [] : inner.flatMap((each) => applied(each, build, innerGuard, depth + 1));
  }
  if (INERT.test(attribute)) return [];
  return [guard === true ? attribute : `cfg_attr(${guard},${attribute})`];
}

/** What is malformed or nested too deeply is undecided. */
function evaluate(condition: string, build: Build, depth: number): Outcome {
  if (condition === "true") return true;
  if (condition === "false" || build.has(condition)) return false;
  const operator = /^(all|any|not)\(/.exec(condition)?.[1];
  const operands = operator && depth < MAX_SOURCE_NESTING ? argumentsOf(operator, condition) : undefined;
  if (!operands) return condition;
  const outcomes = operands.map((operand) => evaluate(operand, build, depth + 1));
  if (operator === "all" || operator === "any") return combine(operator, outcomes);
  const [only, another] = outcomes;
  return only === undefined || another !== undefined ? condition : negate(only);
}

function negate(outcome: Outcome): Outcome {
  if (typeof outcome === "boolean") return !outcome;
  return /^not\((.+)\)$/.exec(outcome)?.[1] ?? `not(${outcome})`;
}

function combine(operator: "all" | "any", outcomes: readonly Outcome[]): Outcome {
  const decisive = operator === "any";
  if (outcomes.includes(decisive)) return decisive;
  const undecided = new Set<Outcome>(outcomes.filter((outcome) => typeof outcome === "string"));
  // A condition beside its own negation decides, whatever the features are.
  for (const each of undecided) if (undecided.has(negate(each))) return decisive;
  const [first = !decisive] = undecided;
  return undecided.size > 1 ? `${operator}(${[...undecided].sort().join()})` : first;
}

/** Undefined unless `text` is `name(…)`. */
function argumentsOf(name: string, text: string): string[] | undefined {
  if (!text.startsWith(name) || text[name.length] !== "(" || !text.endsWith(")")) return undefined;
  const parts: string[] = [];
  let [start, depth, isInString] = [name.length + 1, 0, false];
  for (let at = start; at < text.length - 1; at++) {
    const sign = text[at];
    if (sign === '"') isInString = !isInString;
    else if (isInString) at += Number(sign === "\\");
    else if (sign === "(") depth++;
    else if (sign === ")" && --depth < 0) return undefined;
    else if (sign === "," && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return depth === 0 ? [...parts, text.slice(start, -1)].filter(Boolean) : undefined;
}
