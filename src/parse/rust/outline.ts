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
  | { readonly kind: "operator"; readonly operator: "+" | "*"; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "cast"; readonly value: Expression; readonly type: string }
  | { readonly kind: "block"; readonly bindings: readonly Binding[]; readonly result: Expression }
  | { readonly kind: "struct"; readonly fields: readonly Binding[] }
  | { readonly kind: "unsupported"; readonly reason: string }
);

export interface Binding {
  readonly name: string;
  readonly value: Expression;
  readonly type?: string;
  /** `x = ...` rather than `let x = ...`. */
  readonly assigns?: boolean;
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
