// Finds the functions and constants that code names in other files, for the evaluator. Only those are parsed.

import { groupBy } from "../model/group-by.ts";
import { memoised } from "../model/memoised.ts";
import { NO_RANGES } from "../model/ranges.ts";
import { asParsed, type WeightFunction } from "../model/weight-file.ts";
import type { FunctionItem, Outline, Scope } from "../parse/rust/outline.ts";
import type { Path } from "../parse/rust/paths.ts";
import { aliasedType, pathsIn, readImplHead } from "../parse/rust/paths.ts";
import { withoutLayout } from "../parse/rust/scan.ts";
import type { Dialect } from "../parse/substrate/builtins.ts";
import { enter } from "../parse/substrate/calls.ts";
import { homeOfFile } from "../parse/substrate/file-home.ts";
import { withoutTrait } from "../parse/substrate/names.ts";
import { type Extension, type Home, type Located, startRun } from "../parse/substrate/run.ts";
import type { Value } from "../parse/substrate/values.ts";
import { Unevaluable, UnknownName } from "../parse/unevaluable.ts";
import { type Entry, type Module, textOf } from "./modules.ts";
import type { Workbench } from "./project.ts";
import type { Resolver } from "./resolver.ts";

const CONSTANT_TYPE = /^(?:\w+::)*Const(U\d+)<\{?(.*?)\}?>$/;
const NO_DIALECT: Dialect = { weightIsInteger: false };
const TOP: Scope = { module: "", owner: "", trait: "", container: "module" };

export interface Surroundings {
  /** The `type NAME = …` items of the runtimes' configurations that bear on the code in a crate. */
  readonly settingsOf: (name: string, crate: string) => readonly Entry[];
  /** The value of a constant that lies outside the repository, where it can be assumed. */
  readonly assume?: (name: string, crate: string) => bigint | undefined;
}

export class Values {
  readonly #resolver: Resolver;
  readonly #surroundings: Surroundings;
  readonly #bench: Workbench;

  constructor(resolver: Resolver, surroundings: Surroundings) {
    this.#resolver = resolver;
    this.#surroundings = surroundings;
    this.#bench = resolver.modules.project.bench;
  }

  /** For the code of a weight file. */
  finderFor(file: string): NonNullable<Home["findBeyond"]> {
    const { modules } = this.#resolver;
    const found = new Map<string, Located>();
    const find = (path: Path, scope: Scope): Located => {
      const inner = scope.module.split("::").slice(1);
      const [target] = inner.length > 0 ? this.#resolver.resolve(["self", ...inner], modules.moduleOf(file)) : [];
      return this.find(path, target?.kind === "module" ? target.module : modules.moduleOf(file));
    };
    return (_, path, scope) => {
      const key = `${scope.module} ${path}`;
      if (!found.has(key)) found.set(key, find(path, scope));
      return found.get(key);
    };
  }

  /** Throws `UnknownName`, with the reason, and with the path behind any aliases if it leads out of the repository. */
  find(written: Path, from: Module, depth = 0): Located {
    const fail = (why: string, path = written): never => {
      throw new UnknownName(path, `\`${written.join("::")}\` ${why}`);
    };
    if (depth > 20) fail("is an alias of itself");
    const path = written.map(withoutTrait);
    const [first = "", setting = "", ...rest] = path;
    if (/^(T|Runtime)$/.test(first) && rest.length > 0) {
      const [entry, ...others] = this.#surroundings.settingsOf(setting, from.crate);
      if (!entry || others.length > 0)
        return fail(`is set by ${entry ? "more than one" : "no"} runtime's configuration here`);
      return this.#throughAlias(entry, rest, depth);
    }
    const targets = this.#resolver.resolve(path, from);
    const generated =
      targets.length === 1 &&
      targets[0]?.kind === "weights" &&
      this.#inWeightFile(targets[0].module.file, targets[0].rest);
    if (generated) return generated;
    const opened = targets.flatMap((each) => this.#resolver.open(each)).filter((each) => each.kind !== "module");
    const [target, ...others] = new Map(
      opened.map((each) => [each.kind === "item" ? textOf(each.entry) : each.kind, each]),
    ).values();
    if (!target || others.length > 0)
      return fail(target ? "has several definitions, under different features" : "is no value");
    if (target.kind === "unknown") return fail(`is not known: ${target.reason}`);
    if (target.kind !== "item") {
      const name = target.kind === "outside" ? (target.path.at(-1) ?? "") : "";
      const assumed = this.#surroundings.assume?.(name, from.crate);
      return assumed === undefined
        ? fail("is not defined in this repository", target.kind === "outside" ? target.path : written)
        : this.#parsed(`const ${name}: u32 = ${assumed};`, from);
    }
    const { entry, rest: more } = target;
    if (entry.kind === "type") return this.#throughAlias(entry, more, depth);
    const isItself =
      more.join() === (entry.isParameterType ? "get" : "") && (entry.kind === "fn" || entry.kind === "const");
    return (
      (isItself ? this.#located(entry) : this.#memberOf(entry, more)) ??
      fail("is not a function or a constant that can be read")
    );
  }

  /** What `Type::get()` gives. Throws `Unevaluable`. */
  get(type: Path, from: Module, extension?: Extension): Value {
    const located = this.find([...type, "get"], from);
    return enter(located, [], startRun(located.home, NO_RANGES, extension));
  }

  #throughAlias(alias: Entry, rest: Path, depth: number): Located {
    const type = aliasedType(textOf(alias));
    const [, bits, value] = CONSTANT_TYPE.exec(type) ?? [];
    if (bits && rest.join() === "get")
      return this.#parsed(`const ${alias.name}: ${bits.toLowerCase()} = ${value};`, alias.module);
    return this.find([...(pathsIn(type)[0] ?? [type]), ...rest], alias.module, depth + 1);
  }

  /** A function of a type, from an `impl` in the type's own module. */
  #memberOf({ name: type, module }: Entry, [name, more]: Path): Located | undefined {
    const { modules } = this.#resolver;
    const impls = (modules.entriesOf(module) ?? []).filter(
      (each) =>
        each.kind === "impl" && !each.isOffChain && readImplHead(each.code.slice(each.start, each.open)).type === type,
    );
    const [member, ...others] = impls
      .flatMap((each) => this.#membersOf(each))
      .filter((each) => each.name === name && !each.isOffChain);
    return member && others.length === 0 && more === undefined ? this.#located(member, type) : undefined;
  }

  readonly #membersOf = memoised((impl: Entry) => this.#resolver.modules.membersOf(impl));
  readonly #known = new Map<Entry, Located>();

  #located(entry: Entry, owner?: string): Located {
    const text = textOf(entry);
    const item = entry.isParameterType ? `const ${text.slice(text.search(new RegExp(`\\b${entry.name}\\s*:`)))}` : text;
    const located = this.#known.get(entry) ?? this.#parsed(item, this.#resolver.scopeOf(entry), owner);
    this.#known.set(entry, located);
    return located;
  }

  #parsed(text: string, module: Module, owner?: string): Located {
    const { functions, constants } = this.#bench.outline(text);
    const parsed = functions[0] ?? constants[0];
    if (!parsed) throw new Unevaluable(`cannot read \`${withoutLayout(text).slice(0, 60)}\``);
    const source = withoutLayout(text);
    const home: Home = {
      dialect: NO_DIALECT,
      find: () => undefined,
      findBeyond: (_, [first = "", ...rest]) => this.find([first === "Self" && owner ? owner : first, ...rest], module),
      methods: () => [],
      rangesOf: () => NO_RANGES,
      sourceOf: () => source,
    };
    // A copy, since the same text in another module is another item.
    return { item: { ...parsed }, home };
  }

  /** `Type::function` in a weight file, which has its ranges in its comments. */
  #inWeightFile(file: string, [owner, name, more]: Path): Located | undefined {
    return more === undefined ? this.#functionsOf(file).get(`${owner}::${name}`) : undefined;
  }

  readonly #functionsOf = memoised((file: string): Map<string, Located> => {
    const text = this.#resolver.modules.project.text(file) ?? "";
    const parsed = asParsed(this.#bench.weights(text));
    const isGenerated = parsed?.frame !== undefined;
    const outline: Outline = isGenerated
      ? { functions: parsed.functions.map(itemOf), constants: [], gaps: [] }
      : this.#bench.outline(text);
    const home = homeOfFile(isGenerated ? "" : text, outline, this.finderFor(file));
    const unique = [...groupBy(outline.functions, ({ scope, name }) => `${scope.owner}::${name}`)].filter(
      ([, own]) => own.length === 1,
    );
    return new Map(
      unique.flatMap(([key, [item]]) => {
        const own = parsed?.functions.find(({ line }) => line === item?.line);
        const isPlain =
          own &&
          !own.needsPrices &&
          own.limits.length === 0 &&
          !own.ingredients &&
          own.components.length === item?.parameters.length;
        return item ? [[key, { item, home, generated: isPlain ? { file, function: own } : undefined }] as const] : [];
      }),
    );
  });
}

/** A generated function was read without a tree, and needs no body. */
function itemOf({ name, owner, line, lastLine, components }: WeightFunction): FunctionItem {
  const parameters = components.map((each) => ({ name: each, type: "u32" }));
  return {
    name,
    scope: { ...TOP, owner },
    line,
    lastLine,
    type: "Weight",
    parameters,
    body: { kind: "block", line, statements: [] },
  };
}
