// The part of Rust's syntax that weight files use, as plain data.

import type { Range } from "../../model/ranges.ts";
import type { Import } from "./paths.ts";

export type Expression = { readonly line: number } /** `true` and `false` are 1 and 0, with the suffix `bool`. */ & (
  | { readonly kind: "integer"; readonly value: bigint; readonly suffix: string }
  | { readonly kind: "path"; readonly path: readonly string[] }
  | { readonly kind: "call"; readonly path: readonly string[]; readonly args: readonly Expression[] }
  | {
      readonly kind: "method";
      readonly name: string;
      readonly receiver: Expression;
      readonly args: readonly Expression[];
    }
  | { readonly kind: "operator"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "not"; readonly value: Expression }
  | { readonly kind: "cast"; readonly value: Expression; readonly type: string }
  | { readonly kind: "field"; readonly value: Expression; readonly name: string }
  /** Its last statement gives its value. */
  | { readonly kind: "block"; readonly statements: readonly Expression[]; readonly imports?: readonly Import[] }
  | { readonly kind: "let"; readonly name: string; readonly value: Expression; readonly type: string }
  /** `let (a, b) = value`. */
  | { readonly kind: "let-tuple"; readonly names: readonly string[]; readonly value: Expression }
  | { readonly kind: "assign"; readonly name: string; readonly field?: string; readonly value: Expression }
  /** An `if` is a `match` on its condition. */
  | { readonly kind: "match"; readonly value: Expression; readonly arms: readonly Arm[] }
  | { readonly kind: "for"; readonly list: Expression; readonly each: Closure }
  | ({ readonly kind: "closure" } & Closure)
  | { readonly kind: "return"; readonly value: Expression }
  /** A tuple is a struct whose fields are called `0`, `1` and so on. */
  | { readonly kind: "struct"; readonly fields: readonly { readonly name: string; readonly value: Expression }[] }
  | { readonly kind: "unsupported"; readonly reason: string; readonly isMacro?: boolean }
);

export interface Binding {
  readonly name: string;
  /** The variant whose first field it is, as `Some` in `Some(name)`. */
  readonly variant?: string;
  /** The field that it is, as in `Add { data }` and `Add { data: bytes }`, or its position in a tuple. */
  readonly field?: string;
}

export interface Pattern {
  /** Ranges of whole numbers, anything, what some `named` constants or variants are, or a value with these `parts`. */
  readonly matches: readonly Range[] | "any" | "named" | "parts";
  readonly bindings: readonly Binding[];
  /** Without its variables and its layout. */
  readonly shape: string;
}

export interface Arm extends Pattern {
  readonly guard?: Expression;
  readonly body: Expression;
}

export interface Closure {
  /** A `type` that is not written is empty. */
  readonly parameters: readonly (Pattern & { readonly type: string })[];
  readonly body: Expression;
}

export interface Parameter {
  readonly name: string;
  readonly type: string;
  /** The last argument of a type such as `BoundedVec<u8, MaxLength>`, without its path. */
  readonly bound?: string;
}

/** Where an item stands. */
export interface Scope {
  readonly module: string;
  /** The implementing type, `()` included, or the trait for a default method; else empty. */
  readonly owner: string;
  readonly trait: string;
  readonly container: "module" | "impl" | "trait";
  /** A `cfg` is on the item or around it. */
  readonly isConditional?: boolean;
  /** Such a `cfg` that the chain's build does not decide. */
  readonly condition?: string;
}

export interface Item {
  readonly name: string;
  readonly scope: Scope;
  readonly line: number;
  readonly lastLine: number;
  /** A function's return type or a constant's type, without its path. */
  readonly type: string;
  readonly body: Expression;
}

export interface FunctionItem extends Item {
  readonly parameters: readonly Parameter[];
}

export interface ConstantItem extends Item {
  /** Declared in `parameter_types!`, so read as `Name::get()`. */
  readonly isParameterType: boolean;
}

/** Text that may hide functions: a syntax error, or a macro that is not expanded. */
export interface Gap {
  readonly line: number;
  readonly reason: string;
  /** Nothing suggests that it has to do with weights, so it matters only if one is missed. */
  readonly isUnlikely?: boolean;
}

export interface Outline {
  readonly functions: FunctionItem[];
  readonly constants: ConstantItem[];
  readonly gaps: Gap[];
}
