// The state of one evaluation, and where its names come from.

import { isPrice } from "../../model/database.ts";
import { U64_MAX } from "../../model/linear.ts";
import { ASSUMED_RANGE, type Range, type Ranges } from "../../model/ranges.ts";
import type { Sourced } from "../../model/source-item.ts";
import type { ComponentRange, WeightFunction } from "../../model/weight-file.ts";
import type { ConstantItem, FunctionItem, Item, Scope } from "../rust/outline.ts";
import type { Import } from "../rust/paths.ts";
import { Unevaluable } from "../unevaluable.ts";
import type { Arithmetic } from "./arithmetic.ts";
import type { Ceiling, Struct, Value } from "./values.ts";

export interface Dialect {
  /** The file is from the time when `Weight` was a bare u64, without a proof size. */
  readonly weightIsInteger: boolean;
}

export interface Located {
  readonly item: FunctionItem | ConstantItem;
  readonly names: NameScope;
  /** Set for a function of a `WeightInfo`. It has a `file` if that is a weight file, and so gives it a row. */
  readonly weightFunction?: { readonly file?: string };
  /** For a generated function, what was read of it already. Its body is then not looked at. */
  readonly generated?: { readonly file: string; readonly function: WeightFunction };
}

/** The rest of the repository, as one weight file sees it. */
export interface OtherFiles {
  /** Throws `UnknownName`, with the reason. */
  find(path: readonly string[], from: Scope): Located;
  /** Runs `work`, and tells which items of other files it followed. */
  record<T>(work: () => T): Sourced & { readonly value: T };
}

/** A file or a module: what the code in it can name. */
export interface NameScope {
  readonly dialect: Dialect;
  /** Throws `UnknownName` if it can say why there is none. A `Get` constant is found by its path and `get`. */
  find(kind: "function" | "constant", path: readonly string[], from: Scope): Located | undefined;
  /** Asked last, after its own items and what Substrate provides. */
  readonly findInOtherFiles?: OtherFiles["find"];
  /** What a whole file imports. Absent for a single item, whose imports `findInOtherFiles` follows. */
  readonly imports?: () => readonly Import[];
  /** Its functions of this name that take `self`. */
  methods(name: string): Located[];
  rangesOf(item: Item): Ranges;
  sourceOf(item: Item): string;
}

/** What other evaluators than that of weights add: a call, or a method of a struct. */
export type Extension = (
  path: readonly string[],
  args: readonly (() => Value)[],
  receiver?: Struct,
) => Value | undefined;

export interface Run extends Arithmetic {
  /** The scope of the function that is evaluated, as opposed to that of a function which it calls. */
  readonly names: NameScope;
  readonly stack: Item[];
  readonly called: Located[];
  /** The ranges that its components have as lists, or in the functions that they are passed to. */
  readonly borrowed: Map<string, ComponentRange>;
  /** The components that are lengths, with the range that each cannot leave, if it has one. */
  readonly lengths: Map<string, { readonly unit: "items" | "bytes"; readonly range?: Range }>;
  readonly extension?: Extension;
  /** Sees each function or constant before it is evaluated, and gives the arguments that it gets. */
  onEntry?: (located: Located, args: readonly Value[]) => readonly Value[];
  isDearest: boolean;
  /**
   * For a call: each branch that its arguments decide, and the values among which the dearest was taken. Null stands for
   * a choice whose condition is not known.
   */
  cases?: (object | null)[];
  /** Those of the branches that it is in. */
  readonly ceilings: Ceiling[];
  /** How many loops over a list it is in. */
  loops: number;
  /** How many functions, closures and rounds of loops it has evaluated. */
  calls: number;
}

// Sibling calls and nested loops can multiply the work at every level.
const MOST_CALLS = 10_000;
const ANY: Range = { min: 0n, max: U64_MAX };
/** A second an access is far beyond any database. */
const ANY_PRICE: Range = { min: 0n, max: 10n ** 12n };

export function startRun(names: NameScope, own: Ranges, extension?: Extension): Run {
  const run: Run = {
    names,
    limits: [],
    stack: [],
    called: [],
    borrowed: new Map(),
    lengths: new Map(),
    extension,
    isDearest: false,
    ceilings: [],
    loops: 0,
    calls: 0,
    usualRange: (name) => (isPrice(name) ? ANY_PRICE : (own.get(name) ?? run.borrowed.get(name) ?? ASSUMED_RANGE)),
    firmRange: (name) => run.lengths.get(name)?.range ?? ANY,
  };
  return run;
}

export function countCall(run: Run): void {
  if (++run.calls > MOST_CALLS) throw new Unevaluable(`takes more than ${MOST_CALLS} calls to evaluate`);
}
