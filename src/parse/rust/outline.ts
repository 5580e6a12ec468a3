// The part of Rust's syntax that weight files use, as plain data.

export type Expression = { readonly line: number } & (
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
  | { readonly kind: "cast"; readonly value: Expression; readonly type: string }
  | { readonly kind: "field"; readonly value: Expression; readonly name: string }
  /** Its last statement gives its value. */
  | { readonly kind: "block"; readonly statements: readonly Expression[] }
  | { readonly kind: "let"; readonly name: string; readonly value: Expression; readonly type: string }
  | { readonly kind: "assign"; readonly name: string; readonly field?: string; readonly value: Expression }
  /** An `if` is a `match` on its condition. */
  | { readonly kind: "match"; readonly value: Expression; readonly arms: readonly Arm[] }
  | { readonly kind: "for"; readonly list: Expression; readonly each: Closure }
  | ({ readonly kind: "closure" } & Closure)
  | { readonly kind: "return"; readonly value: Expression }
  | { readonly kind: "struct"; readonly fields: readonly { readonly name: string; readonly value: Expression }[] }
  | { readonly kind: "unsupported"; readonly reason: string }
);

export interface Arm {
  /** The whole numbers that it matches, or `any`. Absent if only running it would tell. */
  readonly matches?: readonly bigint[] | "any";
  /** The variables that its pattern binds. */
  readonly names: readonly string[];
  readonly body: Expression;
}

export interface Closure {
  /** For each parameter, the variables that it binds. */
  readonly parameters: readonly (readonly string[])[];
  readonly body: Expression;
}

export interface Parameter {
  readonly name: string;
  readonly type: string;
}

/** Where an item stands. */
export interface Scope {
  readonly module: string;
  /** The implementing type, `()` included, or the trait for a default method; else empty. */
  readonly owner: string;
  readonly trait: string;
  readonly container: "module" | "impl" | "trait";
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
