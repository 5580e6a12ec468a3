// Replaces the calls of macros in a module with the items that they produce, where the macro can be found.

import { memoised } from "../../model/memoised.ts";
import { branchCondition } from "../../parse/rust/cfg.ts";
import { expand, type MacroDefinition } from "../../parse/rust/macros.ts";
import type { Import } from "../../parse/rust/paths.ts";
import { scan } from "../../parse/rust/scan.ts";
import type { Crates } from "./crates.ts";
import { itemsFrom, membersOf, type RustItem, textOf } from "./items.ts";
import type { Project } from "./project.ts";
import { RELAY_WEIGHTS } from "./relay-weights.ts";

/** In an expansion, `$crate` becomes this prefix and a number, which `crateNamedBy` turns back into the crate. */
const CRATE_PLACEHOLDER = "__crate_";
const MOST_NESTING = 20;
/** For one module. */
const MOST_EXPANSIONS = 2_000;

/** FRAME's own macros. Searching the repository for these would cost downloads, and find nothing. */
const FRAME_MACROS =
  /^(construct_runtime|impl_runtime_apis|impl_opaque_keys|define_benchmarks|register_validate_block|include|decl_\w+|match_types?|const_assert\w*|generate_solution_type|impl_benchmark_test_suite|benchmarks\w*)$/;

export function isFrameMacro(call: RustItem): boolean {
  return FRAME_MACROS.test(call.name.split("::").at(-1) ?? "");
}

interface FoundMacro {
  readonly crate: string;
  readonly file: string;
  readonly definition: MacroDefinition;
}

/** The state of expanding one module. */
interface Expansion {
  /** The macros whose output is being expanded, the outermost first, each with the input that it was given. */
  readonly enclosing: readonly { readonly definition?: MacroDefinition; readonly input: string }[];
  readonly budget: { left: number };
}

export class MacroExpander {
  readonly #project: Project;
  readonly #crates: Crates;
  /** For a crate, the crates whose macros it has called so far. A placeholder's number is an index into this list. */
  readonly #macroCratesOf: (caller: string) => string[] = memoised(() => []);

  constructor(project: Project, crates: Crates) {
    this.#project = project;
    this.#crates = crates;
  }

  /** Takes all the items of one module. */
  expand(items: readonly RustItem[]): RustItem[] {
    return this.#expandAll(items, { enclosing: [], budget: { left: MOST_EXPANSIONS } });
  }

  /** The crate that `name` stands for in the code of `caller`, if `name` is what became of a `$crate`. */
  crateNamedBy(name: string, caller: string): string | undefined {
    if (!name.startsWith(CRATE_PLACEHOLDER)) return undefined;
    return this.#macroCratesOf(caller)[Number(name.slice(CRATE_PLACEHOLDER.length))];
  }

  #expandAll(items: readonly RustItem[], expansion: Expansion): RustItem[] {
    return items.flatMap((item) => (item.kind === "macro" ? this.#expandCall(item, items, expansion) : item));
  }

  #expandCall(call: RustItem, siblings: readonly RustItem[], { enclosing, budget }: Expansion): RustItem[] {
    if (call.name.endsWith("parameter_types"))
      return membersOf(call).map((item) => ({ ...item, isParameterType: true }));
    if (enclosing.length >= MOST_NESTING) return [call];
    const input = call.code.slice(call.open + 1, call.end - 1);
    if (call.name.endsWith("cfg_if"))
      return this.#expandAll(itemsOfBranches(call), { enclosing: [...enclosing, { input }], budget });

    const macro = budget.left > 0 ? this.#find(call, siblings) : undefined;
    // A macro that calls itself with the same input, or with variables that are still unbound, only repeats its items.
    const repeats = (outer: Expansion["enclosing"][number]): boolean =>
      outer.definition === macro?.definition && (outer.input === input || input.includes("$"));
    if (!macro || enclosing.some(repeats)) return [call];
    budget.left--;
    const code = this.#codeOf(call, macro, input);
    const produced = itemsFrom(scan(code), { module: call.module, file: macro.file, code }, call);
    const inner = { enclosing: [...enclosing, { definition: macro.definition, input }], budget };
    // The call stays in the list, since its arguments may name weights.
    return [{ ...call, isExpanded: true }, ...this.#expandAll(produced, inner)];
  }

  #codeOf(call: RustItem, { crate, definition }: FoundMacro, input: string): string {
    const macroCrates = this.#macroCratesOf(call.module.crate);
    if (!macroCrates.includes(crate)) macroCrates.push(crate);
    const code = expand(definition, input, CRATE_PLACEHOLDER + macroCrates.indexOf(crate));
    if (definition !== RELAY_WEIGHTS) return code;
    // This macro has no file of its own, so its items are put on the line of the call.
    return "\n".repeat(this.#project.cache.lineFinder(call.code)(call.start) - 1) + code;
  }

  #find(call: RustItem, siblings: readonly RustItem[]): FoundMacro | undefined {
    if (isFrameMacro(call)) return undefined;
    const name = call.name.split("::").at(-1) ?? "";
    for (const crate of this.#cratesThatMayDefine(call, siblings)) {
      const macro = this.#macrosOf(crate)(name);
      if (macro) return macro;
    }
    const { crate, file } = call.module;
    return name === "impl_runtime_weights" ? { crate, file, definition: RELAY_WEIGHTS } : undefined;
  }

  /** An exported macro belongs to its crate, whichever module it is written in, so only the crate is looked for. */
  #cratesThatMayDefine({ name, module }: RustItem, siblings: readonly RustItem[]): Set<string> {
    const [firstName = "", ...rest] = name.split("::");
    const imports = [...this.#importsAmong(siblings), ...this.#rootImportsOf(module.crate)];
    const crateOf = (root = ""): string[] => {
      const dependencies = this.#crates.dependenciesOf(module.crate);
      const crate = dependencies.has(root)
        ? dependencies.get(root)
        : (this.crateNamedBy(root, module.crate) ?? module.crate);
      return typeof crate === "string" ? [crate] : [];
    };
    const cratesImportedAs = (imported: string): string[] =>
      imports.flatMap((each) => (each.name === imported ? crateOf(each.path[0]) : []));

    if (imports.some((each) => each.name === firstName)) return new Set(cratesImportedAs(firstName));
    if (rest.length > 0) return new Set(crateOf(firstName));
    return new Set([module.crate, ...this.#macroCratesOf(module.crate), ...cratesImportedAs("*")]);
  }

  #importsAmong(items: readonly RustItem[]): Import[] {
    return items.flatMap((item) => (item.kind === "use" ? this.#project.cache.imports(textOf(item)) : []));
  }

  readonly #rootImportsOf = memoised((crate: string): Import[] => {
    const { cache } = this.#project;
    const { code, items } = cache.scanned(this.#project.text(this.#crates.rootFileOf(crate)) ?? "");
    return items.flatMap(({ kind, start, end }) => (kind === "use" ? cache.imports(code.slice(start, end)) : []));
  });

  /** Finds a crate's macro by its name. The crate's other files are read only if its root file lacks the macro. */
  readonly #macrosOf = memoised((crate: string) =>
    memoised((name: string): FoundMacro | undefined => {
      const findIn = (files: readonly string[]): FoundMacro | undefined => {
        this.#project.require(files);
        for (const file of files) {
          const definition = this.#project.cache.macros(this.#project.text(file) ?? "").get(name);
          if (definition) return { crate, file, definition };
        }
        return undefined;
      };
      return findIn([this.#crates.rootFileOf(crate)]) ?? findIn(this.#crates.sourcesOf(crate));
    }),
  );
}

/** The items in every `if #[cfg(…)] { … }` and `else { … }` of a `cfg_if!`, each under its branch's condition. */
function itemsOfBranches(call: RustItem): RustItem[] {
  if (call.open < 0) return [];
  const earlier: string[] = [];
  const branches = scan(call.code, call).map((branch) => {
    const head = call.code.slice(branch.start, branch.open).replace(/\s+/g, "");
    const operands = /^(?:else)?if#\[cfg(\(.*\))\]$/.exec(head)?.[1];
    const condition = operands && `all${operands}`;
    const attributes = [branchCondition(condition, earlier)];
    if (condition) earlier.push(condition);
    return { ...branch, attributes };
  });
  return itemsFrom(branches, call, call).flatMap((branch) => membersOf(branch));
}
