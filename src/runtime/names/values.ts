// Finds the functions and constants that code names in other files, for the evaluator. Only those items are parsed.

import { memoised } from "../../model/memoised.ts";
import { NO_RANGES } from "../../model/ranges.ts";
import type { Scope } from "../../parse/rust/outline.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { afterName } from "../../parse/rust/types.ts";
import { enter } from "../../parse/substrate/calls.ts";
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
import { attempt, Unevaluable, UnknownName } from "../../parse/unevaluable.ts";
import { headOf, type Module, type RustItem, textOf } from "./items.ts";
import { Members } from "./members.ts";
import type { Resolver } from "./resolver.ts";
import type { SourceCache } from "./source-cache.ts";
import type { Recorded, SourceRecorder } from "./source-recorder.ts";
import type { Target } from "./target.ts";
import {
  bindGenerics,
  type CodeScope,
  type Found,
  type RuntimeNames,
  Types,
  unknown,
  type WrittenType,
} from "./types.ts";
import { functionFinderOf } from "./weight-functions.ts";

const NO_DIALECT: Dialect = { weightIsInteger: false };

/** What the repository's own names do not tell. */
export interface Surroundings {
  readonly runtime?: RuntimeNames;
  /** With this, a function of a weight file has its ranges however it is reached, as by a glob import or as `()`'s. */
  readonly isWeightFile?: (path: string) => boolean;
  /** The value of a constant from outside the repository, where it can be assumed. */
  readonly assume?: (name: string) => bigint | undefined;
}

/** Far more than a runtime nests. A tuple that contains itself would otherwise have no end. */
const MOST_NESTED_TUPLES = 6;

/** A macro makes it of the functions of the tuple's members, in a way that is not known. */
export class TupleFunction extends UnknownName {
  readonly parts: readonly Located[];

  constructor(path: Path, parts: readonly Located[]) {
    super(path, `\`${path.map(withoutTrait).join("::")}\` is a function of a tuple of types, which a macro writes`);
    this.parts = parts;
  }
}

/** The methods read files, so they work only within `Project.retryUntilLoaded`. All that they follow is recorded. */
export class Values {
  readonly resolver: Resolver;
  readonly recorder: SourceRecorder;
  readonly types: Types;
  readonly #members: Members;
  readonly #surroundings: Surroundings;
  readonly #cache: SourceCache;
  /** Those whose meaning does not depend on where they are named. */
  readonly #parsedItems = new Map<RustItem, Located>();

  constructor(resolver: Resolver, recorder: SourceRecorder, surroundings: Surroundings = {}) {
    this.resolver = resolver;
    this.recorder = recorder;
    this.types = new Types(resolver, recorder, surroundings.runtime);
    this.#members = new Members(resolver, surroundings.runtime);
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
  get(type: WrittenType, extension?: Extension): Value {
    const located = this.#locate(this.types.followType(type, ["get"]), [type.text, "get"], type.scope);
    return enter(located, [], startRun(located.names, NO_RANGES, extension));
  }

  /** What code that stands in no weight file can name. `code` is its own source. */
  namesIn(scope: CodeScope, code: string): NameScope {
    return {
      dialect: NO_DIALECT,
      find: () => undefined,
      findInOtherFiles: (path) => this.#find(path, scope),
      methods: () => [],
      rangesOf: () => NO_RANGES,
      sourceOf: () => code,
    };
  }

  /** The rest of the repository, as the code of one weight file sees it. */
  otherFilesFor(file: string): OtherFiles {
    const find = (path: Path, scope: Scope): Located => {
      const top = this.resolver.modules.moduleOf(file);
      const innerModules = scope.module.split("::").slice(1);
      const [inner] = innerModules.length > 0 ? this.resolver.resolve(["self", ...innerModules], top) : [];
      return this.#find(path, { module: inner?.kind === "module" ? inner.module : top });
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
  #find(path: Path, scope: CodeScope): Located {
    return this.#locate(this.types.follow(path, scope), path, scope);
  }

  #locate(start: Found, written: Path, scope: CodeScope, tuples = 0): Located {
    const inWeightFile = start.kind === "weights" && this.#functionsOf(start.target.module.file)(start.rest.join("::"));
    if (inWeightFile) return inWeightFile;
    const found = this.types.open(start);
    if (found.kind === "outside") return this.#findOutside(found, written, scope);
    if (found.kind === "tuple" && found.args.length > 0) throw this.#ofTuple(found, written, tuples + 1);
    const located = found.kind === "weights" ? undefined : this.#findIn(found);
    if (!located) throw unknown(written, "is not a function or a constant that can be read");
    return located;
  }

  #ofTuple({ args, rest }: Found, written: Path, depth: number): TupleFunction {
    const parts = (depth > MOST_NESTED_TUPLES ? [] : args).flatMap((type) => {
      const part = attempt(() => this.#locate(this.types.followType(type, rest), written, type.scope, depth));
      return part instanceof TupleFunction ? part.parts : part instanceof Unevaluable ? [] : part;
    });
    return new TupleFunction(written, parts);
  }

  #findOutside({ rest: path, args: [argument] }: Found, written: Path, scope: CodeScope): Located {
    const name = path.at(-1) ?? "";
    const constantType = name === "get" ? /^Const(U\d+|Bool)$/.exec(path.at(-2) ?? "")?.[1] : undefined;
    if (constantType && argument)
      return this.#parse(`const VALUE: ${constantType.toLowerCase()} = ${argument.text};`, argument.scope);
    const assumed = this.#surroundings.assume?.(name);
    if (assumed !== undefined) return this.#parse(`const ${name}: u32 = ${assumed};`, scope);
    throw new UnknownName(
      path,
      `\`${(argument || path.length > 1 ? path : written).join("::")}\` is not defined in this repository`,
    );
  }

  #findIn(found: Found & { kind: "item" | "tuple" }): Located | undefined {
    const { rest } = found;
    if (found.kind === "item" && (found.item.kind === "fn" || found.item.kind === "const")) {
      const { item, instance } = found;
      const namesItself = rest.join() === (item.isParameterType ? "get" : "");
      return namesItself ? this.#parseItem(item, { module: item.module, instance }) : undefined;
    }
    const [name, deeper] = rest;
    if (name === undefined || deeper !== undefined) return undefined;
    const members = this.#members.named(name, found);
    const [only, another] = members;
    const file = another ? undefined : only?.item.file;
    const owner = found.kind === "item" ? found.item.name : "()";
    const withRow = file && this.#surroundings.isWeightFile?.(file) && this.#functionsOf(file)(`${owner}::${name}`);
    if (withRow) return withRow;
    for (const { item } of members) this.recorder.addItem(item);
    if (!only || another) return undefined;
    const located = this.#parseItem(only.item, only.scope);
    return only.trait.endsWith("WeightInfo") ? { ...located, weightFunction: {} } : located;
  }

  #parseItem(item: RustItem, outer: CodeScope): Located {
    const known = this.#parsedItems.get(item);
    if (known) return known;
    let text = textOf(item);
    // An entry of `parameter_types!` is a constant in all but its keyword.
    if (item.isParameterType) text = `const ${text.slice(text.search(new RegExp(`\\b${item.name}\\s*:`)))}`;
    const own = item.kind === "fn" ? bindGenerics(afterName(text, item.name).generics, []) : [];
    const generics = new Map([...(outer.generics ?? []), ...own]);
    const bounds = `${outer.bounds ?? ""}, ${item.kind === "fn" ? headOf(item) : ""}`;
    const located = this.#parse(text, { ...outer, module: this.resolver.scopeOf(item), generics, bounds });
    const isTraitsDefault = outer.self !== undefined && outer.generics === undefined;
    if (generics.size === 0 && !isTraitsDefault) this.#parsedItems.set(item, located);
    return located;
  }

  #parse(text: string, scope: CodeScope): Located {
    const { functions, constants } = this.#cache.outline(text);
    const parsed = functions[0] ?? constants[0];
    const code = this.#cache.withoutLayout(text);
    if (!parsed) throw new Unevaluable(`cannot read \`${code.slice(0, 60)}\``);
    // The evaluator tells items apart by identity, and the same text in another module is another item.
    return { item: { ...parsed }, names: this.namesIn(scope, code) };
  }

  readonly #functionsOf = memoised((file: string) =>
    functionFinderOf(file, this.resolver.modules.project, this.recorder, this.otherFilesFor(file)),
  );
}
