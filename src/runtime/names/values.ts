// Finds the functions and constants that code names in other files, for the evaluator. Only those items are parsed.

import { distinctBy, groupBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import { NO_RANGES } from "../../model/ranges.ts";
import type { SourceItem } from "../../model/source-item.ts";
import { asParsed, type WeightFunction } from "../../model/weight-file.ts";
import type { FunctionItem, Item, Outline, Scope } from "../../parse/rust/outline.ts";
import { aliasedType, type Path, pathsIn, readImplHead } from "../../parse/rust/paths.ts";
import { enter } from "../../parse/substrate/calls.ts";
import { namesOfFile } from "../../parse/substrate/file-names.ts";
import { withoutTrait } from "../../parse/substrate/names.ts";
import {
  type Dialect,
  type Extension,
  type Located,
  type NameScope,
  type OtherFiles,
  startRun,
} from "../../parse/substrate/run.ts";
import type { Value } from "../../parse/substrate/values.ts";
import { Unevaluable, UnknownName } from "../../parse/unevaluable.ts";
import { headOf, type Module, membersOf, type RustItem, textOf } from "./items.ts";
import type { Resolver } from "./resolver.ts";
import type { SourceCache } from "./source-cache.ts";
import type { Recorded, SourceRecorder } from "./source-recorder.ts";
import type { Target } from "./target.ts";

export const MOST_ALIASES = 20;
const CONSTANT_TYPE = /^(?:\w+::)*Const(U\d+)<\{?(.*?)\}?>$/;
const NO_DIALECT: Dialect = { weightIsInteger: false };
const TOP: Scope = { module: "", owner: "", trait: "", container: "module" };

/** What the repository's own names do not tell. */
export interface Surroundings {
  /** The `type NAME = …` items that `T::NAME` may mean in the code of a crate. */
  readonly settingsOf?: (name: string, crate: string) => readonly RustItem[];
  /** The value of a constant from outside the repository, where it can be assumed. */
  readonly assume?: (name: string) => bigint | undefined;
}

/** The methods read files, so they work only within `Project.retryUntilLoaded`. All that they follow is recorded. */
export class Values {
  readonly resolver: Resolver;
  readonly recorder: SourceRecorder;
  readonly #surroundings: Surroundings;
  readonly #cache: SourceCache;
  readonly #parsedItems = new Map<RustItem, Located>();

  constructor(resolver: Resolver, recorder: SourceRecorder, surroundings: Surroundings = {}) {
    this.resolver = resolver;
    this.recorder = recorder;
    this.#surroundings = surroundings;
    this.#cache = resolver.modules.project.cache;
  }

  assuming(assume: Surroundings["assume"]): Values {
    return new Values(this.resolver, this.recorder, { ...this.#surroundings, assume });
  }

  resolve(path: Path, from: Module): Target[] {
    return this.recorder.addTargets(this.resolver.resolve(path, from));
  }

  /** What `Type::get()` gives. Throws `Unevaluable`. */
  get(type: Path, from: Module, extension?: Extension): Value {
    const located = this.#find([...type, "get"], from);
    return enter(located, [], startRun(located.names, NO_RANGES, extension));
  }

  /** The rest of the repository, as the code of one weight file sees it. */
  otherFilesFor(file: string): OtherFiles {
    const find = (path: Path, scope: Scope): Located => {
      const top = this.resolver.modules.moduleOf(file);
      const innerModules = scope.module.split("::").slice(1);
      const [inner] = innerModules.length > 0 ? this.resolver.resolve(["self", ...innerModules], top) : [];
      return this.#find(path, inner?.kind === "module" ? inner.module : top);
    };
    const found = new Map<string, Recorded<Located>>();
    return {
      record: (work) => this.recorder.record(work),
      find: (path, scope) => {
        const key = `${scope.module} ${path}`;
        const known = found.get(key) ?? this.recorder.record(() => find(path, scope));
        found.set(key, known);
        this.recorder.add(known.sources);
        return known.value;
      },
    };
  }

  /** Throws `UnknownName`. If the path leads out of the repository, the error has it as it is behind any aliases. */
  #find(written: Path, from: Module, aliases = 0): Located {
    const unknown = (why: string, path = written): UnknownName =>
      new UnknownName(path, `\`${written.join("::")}\` ${why}`);
    if (aliases > MOST_ALIASES) throw unknown("is an alias of itself");
    const path = written.map(withoutTrait);
    const [first = "", setting = "", ...afterSetting] = path;
    if ((first === "T" || first === "Runtime") && afterSetting.length > 0) {
      const settings = this.#surroundings.settingsOf?.(setting, from.crate) ?? [];
      for (const each of settings) this.recorder.addItem(each);
      const [only, another] = settings;
      if (!only || another) throw unknown(`is set by ${only ? "more than one" : "no"} runtime's configuration here`);
      return this.#findThroughAlias(only, afterSetting, aliases);
    }

    const targets = this.resolve(path, from);
    const inWeightFile = this.#findInWeightFile(targets);
    if (inWeightFile) return inWeightFile;
    const [target, another] = this.#distinctValues(targets);
    if (!target || another) throw unknown(target ? "has several definitions, under different features" : "is no value");
    if (target.kind === "unknown") throw unknown(`is not known: ${target.reason}`);
    if (target.kind !== "item") {
      const outsidePath = target.kind === "outside" ? target.path : undefined;
      const name = outsidePath?.at(-1) ?? "";
      const assumed = this.#surroundings.assume?.(name);
      if (assumed === undefined) throw unknown("is not defined in this repository", outsidePath);
      return this.#parse(`const ${name}: u32 = ${assumed};`, from);
    }

    const { item, rest } = target;
    if (item.kind === "type") return this.#findThroughAlias(item, rest, aliases);
    const namesItself =
      (item.kind === "fn" || item.kind === "const") && rest.join() === (item.isParameterType ? "get" : "");
    const located = namesItself ? this.#parseItem(item) : this.#findMember(item, rest);
    if (!located) throw unknown("is not a function or a constant that can be read");
    return located;
  }

  /** Two items with the same text count as one. */
  #distinctValues(targets: readonly Target[]): Target[] {
    const opened = this.recorder.addTargets(targets.flatMap((target) => this.resolver.open(target)));
    const values = opened.filter(({ kind }) => kind !== "module");
    return distinctBy(values, (each) => (each.kind === "item" ? textOf(each.item) : each.kind));
  }

  #findThroughAlias(alias: RustItem, rest: Path, aliases: number): Located {
    const type = aliasedType(textOf(alias));
    // Its first path would be only the runtime or a member of a tuple.
    if (!/^[\w:]+(<.*>)?$/.test(type)) throw new UnknownName([alias.name, ...rest], `\`${type}\` is not a plain type`);
    const [, integerType, value] = CONSTANT_TYPE.exec(type) ?? [];
    if (integerType && rest.join() === "get")
      return this.#parse(`const ${alias.name}: ${integerType.toLowerCase()} = ${value};`, alias.module);
    return this.#find([...(pathsIn(type)[0] ?? [type]), ...rest], alias.module, aliases + 1);
  }

  /** A function or a constant of a type, from an `impl` in the type's own module. */
  #findMember(type: RustItem, [name, deeper]: Path): Located | undefined {
    const isOwnImpl = (item: RustItem): boolean =>
      item.kind === "impl" && !item.isOffChain && readImplHead(headOf(item)).type === type.name;
    const members = (this.resolver.modules.itemsOf(type.module) ?? [])
      .filter(isOwnImpl)
      .flatMap(this.#membersOf)
      .filter((member) => member.name === name && !member.isOffChain);
    for (const member of members) this.recorder.addItem(member);
    const [only, another] = members;
    return only && !another && deeper === undefined ? this.#parseItem(only, type.name) : undefined;
  }

  readonly #membersOf = memoised((impl: RustItem) => membersOf(impl));

  /** `owner` is the type that `Self` means in the item. */
  #parseItem(item: RustItem, owner?: string): Located {
    const known = this.#parsedItems.get(item);
    if (known) return known;
    let text = textOf(item);
    // An entry of `parameter_types!` is a constant in all but its keyword.
    if (item.isParameterType) text = `const ${text.slice(text.search(new RegExp(`\\b${item.name}\\s*:`)))}`;
    const located = this.#parse(text, this.resolver.scopeOf(item), owner);
    this.#parsedItems.set(item, located);
    return located;
  }

  #parse(text: string, module: Module, owner?: string): Located {
    const { functions, constants } = this.#cache.outline(text);
    const parsed = functions[0] ?? constants[0];
    const code = this.#cache.withoutLayout(text);
    if (!parsed) throw new Unevaluable(`cannot read \`${code.slice(0, 60)}\``);
    const names: NameScope = {
      dialect: NO_DIALECT,
      find: () => undefined,
      findInOtherFiles: ([first = "", ...rest]) =>
        this.#find([first === "Self" && owner ? owner : first, ...rest], module),
      methods: () => [],
      rangesOf: () => NO_RANGES,
      sourceOf: () => code,
    };
    // The evaluator tells items apart by identity, and the same text in another module is another item.
    return { item: { ...parsed }, names };
  }

  /** `Type::function` in a weight file is read with the whole file, since its ranges are in the comments. */
  #findInWeightFile([target, another]: readonly Target[]): Located | undefined {
    if (target?.kind !== "weights" || another || target.rest.length !== 2) return undefined;
    return this.#functionsOf(target.module.file)(target.rest.join("::"));
  }

  /** Finds the functions of a weight file by `Type::function`. */
  readonly #functionsOf = memoised((file: string): ((name: string) => Located | undefined) => {
    const text = this.resolver.modules.project.text(file) ?? "";
    const parsed = asParsed(this.#cache.weightFile(text));
    const isGenerated = parsed?.frame !== undefined;
    const outline: Outline = isGenerated
      ? { functions: parsed.functions.map(withoutBody), constants: [], gaps: [] }
      : this.#cache.outline(text);
    const ownNames = namesOfFile(text, outline, this.otherFilesFor(file));
    const sourceOf = memoised((item: Item): SourceItem => ({ file, line: item.line, code: ownNames.sourceOf(item) }));
    const recorded = <T extends Located>(located: T): T => {
      this.recorder.add([sourceOf(located.item)]);
      return { ...located, names };
    };
    // Whatever the function goes on to use of its own file is one of its sources too.
    const names: NameScope = {
      ...ownNames,
      find(kind, path, from) {
        const located = ownNames.find(kind, path, from);
        return located && recorded(located);
      },
      methods: (name) => ownNames.methods(name).map(recorded),
    };
    const byName = groupBy(outline.functions, ({ scope, name }) => `${scope.owner}::${name}`);
    return (name) => {
      const [item, another] = byName.get(name) ?? [];
      if (!item || another) return undefined;
      const read = parsed?.functions.find(({ line }) => line === item.line);
      return recorded({
        item,
        names,
        generated: read && isPlainFormula(read, item) ? { file, function: read } : undefined,
      });
    };
  });
}

/** Whether the formula that the parser read says all that the function's body does. */
function isPlainFormula(read: WeightFunction, item: FunctionItem): boolean {
  return (
    !read.needsPrices &&
    read.limits.length === 0 &&
    !read.ingredients &&
    read.components.length === item.parameters.length
  );
}

/** A generated function was read without a syntax tree. The evaluator takes its formula, and needs no body. */
function withoutBody({ name, owner, line, lastLine, components }: WeightFunction): FunctionItem {
  return {
    name,
    scope: { ...TOP, owner },
    line,
    lastLine,
    type: "Weight",
    parameters: components.map((component) => ({ name: component, type: "u32" })),
    body: { kind: "block", line, statements: [] },
  };
}
