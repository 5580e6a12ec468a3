// A crate's modules and their items, with the repository's own macros expanded and its tests left out.

import { folderOf, isTestPath, joinPath } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import type { Spot } from "../model/passage.ts";
import { expand } from "../parse/rust/macros.ts";
import type { Import } from "../parse/rust/paths.ts";
import { marksTest, type Scanned, scan } from "../parse/rust/scan.ts";
import type { Project } from "./project.ts";
import { RELAY_WEIGHTS, RELAY_WEIGHTS_ITEM } from "./relay-weights.ts";

export interface Module {
  readonly crate: string;
  readonly parent?: Module;
  readonly file: string;
  /** Where the files of its child modules are. */
  readonly folder: string;
  /** For a module that is written out inside its parent. */
  readonly body?: Entry;
  /** For the inside of a function, which has imports of its own and sees all that its parent does. */
  readonly imports?: readonly Import[];
}

export interface Entry extends Scanned {
  readonly module: Module;
  /** Where it is written, which for a macro's expansion is where the macro is. */
  readonly file: string;
  /** What the offsets are into. */
  readonly code: string;
  readonly isParameterType: boolean;
  /** For a call of a macro, whose items follow it. */
  readonly isExpanded?: boolean;
  /** It is only in builds for benchmarks or for trying upgrades. */
  readonly isOffChain: boolean;
}

/** In an expansion, `$crate` becomes this and the number of the macro's crate. */
export const MACRO_CRATE = "__crate_";
const MOST_NESTING = 20;
const MOST_EXPANSIONS = 2_000;
const OFF_CHAIN = /^cfg\((all\()?feature="(runtime-benchmarks|try-runtime|fast-runtime)"/;

export function textOf({ code, start, end }: Entry): string {
  return code.slice(start, end);
}

export class Modules {
  readonly project: Project;
  readonly macroCrates: string[] = [];

  constructor(project: Project) {
    this.project = project;
  }

  readonly rootOf: (crate: string) => Module = memoised((crate) => {
    const file = joinPath(crate, this.project.manifestOf(crate)?.libraryPath ?? "src/lib.rs");
    return { crate, file, folder: folderOf(file) };
  });

  /** Nothing if its file is absent or cannot be read. */
  readonly entriesOf: (module: Module) => readonly Entry[] | undefined = memoised((module) => {
    if (module.imports) return [];
    if (module.body) return this.#expanded(this.membersOf(module.body, module));
    const text = this.project.text(module.file);
    if (text === undefined) return undefined;
    const { code, items } = this.project.bench.scanned(text);
    return this.#expanded(entriesFrom(items, { module, file: module.file, code, isOffChain: false }));
  });

  spotOf({ file, code, start }: Entry, offset = 0): Spot {
    return { file, line: this.project.bench.lineFinder(code)(start + offset) };
  }

  /** The items inside a module, an `impl` or a macro's call. */
  membersOf(parent: Entry, module = parent.module): Entry[] {
    return parent.open < 0
      ? []
      : entriesFrom(scan(parent.code, parent), {
          file: parent.file,
          code: parent.code,
          isOffChain: parent.isOffChain,
          module,
        });
  }

  /** The module that a `mod` item stands for. */
  readonly childOf: (entry: Entry) => Module = memoised((entry) => {
    const { module: parent, name, open, attributes } = entry;
    const folder = joinPath(parent.folder, name);
    if (open >= 0) return { crate: parent.crate, parent, file: parent.file, folder, body: entry };
    const given = attributes.map((each) => /^path="(.*)"$/.exec(each)?.[1]).find(Boolean);
    const nested = `${folder}/mod.rs`;
    const file = given
      ? joinPath(parent.body ? parent.folder : folderOf(parent.file), given)
      : this.project.files.has(nested)
        ? nested
        : `${folder}.rs`;
    return { crate: parent.crate, parent, file, folder: given ? folderOf(file) : folder };
  });

  /** `module` and those below it that `enters` admits. One that cannot be read is among them, without entries. */
  below(module: Module, enters: (module: Module) => boolean): Module[] {
    const all = [module];
    for (const each of all) {
      const children = (this.entriesOf(each) ?? []).flatMap((entry) =>
        entry.kind === "mod" ? this.childOf(entry) : [],
      );
      // `#[path]` can make a file its own child.
      all.push(
        ...children.filter((child) => enters(child) && (child.body || !all.some(({ file }) => file === child.file))),
      );
    }
    return all;
  }

  /** A file that no `mod` declares gets a module without a parent. */
  readonly moduleOf: (file: string) => Module = memoised((file) => {
    const crate = this.project.crateOf(file);
    const leadsThere = (module: Module): boolean => module.file === file || file.startsWith(`${module.folder}/`);
    const found =
      crate === undefined ? undefined : this.below(this.rootOf(crate), leadsThere).find((each) => each.file === file);
    return found ?? { crate: crate ?? "", file, folder: file.replace(/(\/mod)?\.rs$/, "") };
  });

  /** The budget is one module's for one attempt, since work that lacks a file is started again. */
  #expanded(entries: readonly Entry[], depth = 0, budget = { left: MOST_EXPANSIONS }): Entry[] {
    return entries.flatMap((entry) => {
      if (entry.kind !== "macro") return entry;
      if (entry.name.endsWith("parameter_types"))
        return this.membersOf(entry).map((each) => ({ ...each, isParameterType: true }));
      if (entry.name.endsWith("cfg_if") && depth < MOST_NESTING)
        return this.#expanded(
          this.membersOf(entry).flatMap((branch) => this.#itemsOfBranch(branch)),
          depth + 1,
          budget,
        );
      const macro = depth < MOST_NESTING && budget.left > 0 ? this.#definitionOf(entry, entries) : undefined;
      if (!macro) return entry;
      budget.left--;
      const lines = macro.code === RELAY_WEIGHTS ? "\n".repeat(this.spotOf(entry).line - 1) : "";
      if (!this.macroCrates.includes(macro.crate)) this.macroCrates.push(macro.crate);
      const input = entry.code.slice(entry.open + 1, entry.end - 1);
      const code = lines + expand(macro.code, macro.item, input, MACRO_CRATE + this.macroCrates.indexOf(macro.crate));
      // The call stays, for what its arguments name.
      return [
        { ...entry, isExpanded: true },
        ...this.#expanded(entriesFrom(scan(code), { ...entry, file: macro.file, code }), depth + 1, budget),
      ];
    });
  }

  /** Of `if #[cfg(…)] { … }` in a `cfg_if!`. */
  #itemsOfBranch(branch: Entry): Entry[] {
    const condition = /cfg\(.*\)/s.exec(branch.code.slice(branch.start, branch.open))?.[0].replace(/\s+/g, "") ?? "";
    return marksTest(condition)
      ? []
      : this.membersOf({ ...branch, isOffChain: branch.isOffChain || OFF_CHAIN.test(condition) });
  }

  /** An exported macro belongs to its crate, whichever module it is written in, so only the crate is looked for. */
  #definitionOf(
    { name: written, module }: Entry,
    siblings: readonly Entry[],
  ): { crate: string; file: string; code: string; item: Scanned } | undefined {
    const { project } = this;
    const path = written.split("::");
    const name = path.at(-1) ?? "";
    if (FRAME_MACROS.test(name)) return undefined;
    const { code, items } = project.bench.scanned(project.text(this.rootOf(module.crate).file) ?? "");
    const uses = [
      ...siblings.filter(({ kind }) => kind === "use"),
      ...items.flatMap((item) => (item.kind === "use" ? { ...item, code } : [])),
    ];
    const imports = uses.flatMap((each) => project.bench.imports(each.code.slice(each.start, each.end)));
    const named = imports.filter((each) => each.name === path[0]);
    const roots = (
      named.length > 0 ? named : path.length > 1 ? [{ path }] : imports.filter((each) => each.name === "*")
    ).map((each) => each.path[0] ?? "");
    const dependencies = project.dependenciesOf(module.crate);
    const crateOf = (root: string): string | null =>
      root.startsWith(MACRO_CRATE)
        ? (this.macroCrates[Number(root.slice(MACRO_CRATE.length))] ?? null)
        : dependencies.has(root)
          ? (dependencies.get(root) ?? null)
          : module.crate;
    const isPlain = named.length === 0 && path.length === 1;
    for (const crate of new Set([
      ...(isPlain ? [module.crate, ...this.macroCrates] : []),
      ...roots.flatMap((root) => crateOf(root) ?? []),
    ])) {
      const root = this.rootOf(crate).file;
      const isThere = (file: string): boolean => project.text(file)?.includes(`macro_rules! ${name}`) === true;
      const files = isThere(root) ? [root] : sourcesOf(project, crate);
      project.need(files);
      for (const file of files.filter(isThere)) {
        const own = project.bench.scanned(project.text(file) ?? "").code;
        const start = own.search(new RegExp(`macro_rules! ${name}\\b`));
        const [item] = start < 0 ? [] : scan(own, { open: start - 1, end: own.length + 1 });
        if (item) return { crate, file, code: own, item };
      }
    }
    return name === "impl_runtime_weights"
      ? { crate: module.crate, file: module.file, code: RELAY_WEIGHTS, item: RELAY_WEIGHTS_ITEM }
      : undefined;
  }
}

/** Searching the repository for these would cost downloads, and find nothing. */
export const FRAME_MACROS =
  /^(construct_runtime|impl_runtime_apis|impl_opaque_keys|define_benchmarks|register_validate_block|include|decl_\w+|match_types?|const_assert\w*|generate_solution_type|impl_benchmark_test_suite|benchmarks\w*)$/;

/** A crate's Rust files, but for its tests and its weights, which are many. */
export function sourcesOf(project: Project, crate: string): string[] {
  const isSource = (inner: string): boolean =>
    /^\/?src\/.*\.rs$/.test(inner) && !isTestPath(inner) && !/\/weights\/(?!(.*\/)?mod\.rs)/.test(inner);
  return project.filesOf(crate).filter((path) => isSource(path.slice(crate.length)));
}

function entriesFrom(
  items: readonly Scanned[],
  { module, file, code, isOffChain }: Pick<Entry, "module" | "file" | "code" | "isOffChain">,
): Entry[] {
  return items.flatMap((item) => {
    if (item.attributes.some(marksTest)) return [];
    const isOff = isOffChain || item.attributes.some((each) => OFF_CHAIN.test(each));
    const { kind, name, attributes, start, open, end } = item;
    return { kind, name, attributes, start, open, end, module, file, code, isParameterType: false, isOffChain: isOff };
  });
}
