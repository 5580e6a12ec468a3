// Replaces the calls of macros in a module with the items that they produce, where the macro can be found.

import { checkNesting } from "../../model/limits.ts";
import { folderOf } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import { expand, type MacroDefinition } from "../../parse/rust/macros.ts";
import type { Crates } from "./crates.ts";
import { itemsFrom, type Module, type RustItem } from "./items.ts";
import { type FoundMacro, MacroFinder } from "./macro-finder.ts";
import type { ModuleTree } from "./module-tree.ts";
import type { Project } from "./project.ts";
import { RELAY_WEIGHTS } from "./relay-weights.ts";

export { isFrameMacro } from "./macro-finder.ts";

type Items = readonly RustItem[];

/** A macro whose output is being expanded, with the input that it was given. */
interface Enclosing {
  readonly definition?: MacroDefinition;
  readonly input: string;
}

interface Output extends Enclosing {
  readonly items: Items;
}

export class MacroExpander {
  readonly #project: Project;
  readonly #tree: ModuleTree;
  readonly #finder: MacroFinder;
  /** By call. Work that starts again for want of a file then neither repeats an expansion nor pays for it twice. */
  readonly #outputs = new Map<RustItem, readonly Output[]>();
  readonly #definingCratesIn = memoised<Module, Map<string, string | undefined>>(() => new Map());
  /** By a `mod` that macros produced. Its items are expanded later, and may call those macros again. */
  readonly #macrosAround = new Map<RustItem, readonly Enclosing[]>();

  constructor(project: Project, crates: Crates, tree: ModuleTree) {
    this.#project = project;
    this.#tree = tree;
    this.#finder = new MacroFinder(project, crates, tree);
  }

  /** Takes all the items of one module. A call that passes a limit stays as it is, and the tree notes why. */
  expand(items: Items): Items {
    const body = items[0]?.module.body;
    return this.#expandAll(items, (body && this.#macrosAround.get(body)) ?? []);
  }

  /** The crate that `name` stands for in the code of `caller`, if `name` is what became of a `$crate`. */
  crateNamedBy(name: string, caller: string): string | undefined {
    return this.#finder.crateNamedBy(name, caller);
  }

  /** The crate of this repository that defines the macro which `call` names. */
  crateDefining(call: RustItem, siblings: Items): string | undefined {
    const known = this.#definingCratesIn(call.module);
    if (!known.has(call.name))
      known.set(call.name, this.#tree.withinLimits(call.module, () => this.#finder.find(call, siblings))?.[0]?.crate);
    return known.get(call.name);
  }

  #expandAll(items: Items, enclosing: readonly Enclosing[]): Items {
    if (enclosing.length > 0)
      for (const item of items) if (item.kind === "mod") this.#macrosAround.set(item, enclosing);
    if (!items.some(({ kind }) => kind === "macro")) return items;
    return items.flatMap((item) => (item.kind === "macro" ? this.#expandCall(item, items, enclosing) : item));
  }

  #expandCall(call: RustItem, siblings: Items, enclosing: readonly Enclosing[]): Items {
    let outputs = this.#outputs.get(call);
    outputs ??= this.#tree.withinLimits(call.module, () => this.#outputsOf(call, siblings, enclosing)) ?? [];
    this.#outputs.set(call, outputs);
    if (outputs.length === 0) return [call];
    const produced = outputs.flatMap((output) => this.#expandAll(output.items, [...enclosing, output]));
    if (isParameterTypes(call)) return produced;
    const partialCode = outputs.map(({ items }) => items[0]?.code).find((code) => code?.includes("$"));
    // The call stays in the list, since its arguments may name weights.
    return [{ ...call, isExpanded: true, partialCode }, ...produced];
  }

  #outputsOf(call: RustItem, siblings: Items, enclosing: readonly Enclosing[]): Output[] {
    if (call.open < 0) return [];
    const budget = this.#tree.budgetOf(call.module);
    budget.spend("macro calls");
    checkNesting(enclosing.length + 1, "macros");
    const input = call.code.slice(call.open + 1, call.end - 1);
    if (isParameterTypes(call)) {
      const entries = itemsFrom(budget.scanBody(call.code, call), call, call);
      return [{ input, items: entries.map((item) => ({ ...item, isParameterType: true })) }];
    }
    if (/^((std|core)::)?include$/.test(call.name)) return this.#included(call, input);

    budget.spend("characters", input.length);
    const macros = this.#finder.find(call, siblings);
    // A macro that calls itself with the same input, or with variables that are still unbound, only repeats its items.
    const repeats = ({ definition }: FoundMacro): boolean =>
      enclosing.some((outer) => outer.definition === definition && (outer.input === input || input.includes("$")));
    return macros
      .filter((macro) => !repeats(macro))
      .map((macro) => {
        const { definition, file, conditions } = macro;
        const around = macros.length > 1 ? { ...call, attributes: [...call.attributes, ...conditions] } : call;
        const items = this.#tree.itemsInText(this.#codeOf(call, macro, input), file, call.module, around);
        return { definition, input, items };
      });
  }

  /** Only a plain path is followed. What a build script writes is not in the repository. */
  #included(call: RustItem, input: string): Output[] {
    const path = /^\s*"([^"\\]+)"\s*$/.exec(input)?.[1];
    if (!path || call.isOffChain) return [];
    const file = this.#tree.fileAt(path, folderOf(call.file), call.module.crate);
    const text = this.#project.text(file);
    return text === undefined ? [] : [{ input, items: this.#tree.itemsInText(text, file, call.module, call) }];
  }

  #codeOf(call: RustItem, { crate, definition }: FoundMacro, input: string): string {
    const budget = this.#tree.budgetOf(call.module);
    const placeholder = this.#finder.placeholderFor(crate, call.module.crate);
    const code = expand(definition, input, placeholder, (characters) => budget.spend("characters", characters));
    if (definition !== RELAY_WEIGHTS) return code;
    // This macro has no file of its own, so its items are put on the line of the call.
    return "\n".repeat(this.#project.cache.lineFinder(call.code)(call.start) - 1) + code;
  }
}

function isParameterTypes({ name }: RustItem): boolean {
  return name.endsWith("parameter_types");
}
