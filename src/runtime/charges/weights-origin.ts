// Where a weights type comes from, behind its aliases and wrappers.

import { aliasedType, type Path, pathsIn } from "../../parse/rust/paths.ts";
import { genericsAt } from "../../parse/rust/tokens.ts";
import { isMock } from "../../parse/substrate/candidates.ts";
import { type Module, type RustItem, textOf } from "../names/items.ts";
import type { Resolver } from "../names/resolver.ts";
import { fileOf, type Target } from "../names/target.ts";
import { MOST_ALIASES } from "../names/types.ts";
import type { WeightsOrigin } from "../snapshot.ts";

export interface Origin extends WeightsOrigin {
  /** The name of the type in `file`, if the pallet is charged just what that type says. */
  readonly owner?: string;
  /** For a type from outside the repository, its path as it is written, and where. */
  readonly written?: { readonly path: Path; readonly from: Module };
}

/** The runtime and its calls are defined by macros, and hold no weights. */
const RUNTIME_TYPE = /^(Self|Runtime(Call)?|Call)$/;
const NAMED_TYPE = /^[\w:]+(<.*>)?$/;

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class WeightsOrigins {
  readonly #resolver: Resolver;
  readonly #isWeightFile: (path: string) => boolean;
  /** Each alias is followed once. A few that each name the next several times would otherwise take for ever. */
  readonly #known = new Map<RustItem, Origin>();

  constructor(resolver: Resolver, isWeightFile: (path: string) => boolean) {
    this.#resolver = resolver;
    this.#isWeightFile = isWeightFile;
  }

  /** `alias` is a `type NAME = …`, and `depth` counts the aliases that led to it. */
  of(alias: RustItem, depth = 0): Origin {
    const origin = this.#known.get(alias) ?? this.#ofType(alias, depth);
    this.#known.set(alias, origin);
    return origin;
  }

  #ofType(alias: RustItem, depth: number): Origin {
    const text = textOf(alias);
    const type = aliasedType(text);
    if (type === "()") return { source: "unit" };
    if (depth > MOST_ALIASES) return unknown(`\`${type}\` lies behind more than ${MOST_ALIASES} aliases`);
    if (/^<|[!$]/.test(type)) return unknown(`\`${type}\` is not a plain type`);
    const paths = pathsIn(type);
    const [outer, ...generics] = paths.map((path) => this.#ofPath(path, alias.module, depth));
    if (!outer) return { source: "outside" };
    const standsForRuntime = (path: Path): boolean =>
      RUNTIME_TYPE.test(path.at(-1) ?? "") || genericsAt(text.slice(text.search(/[<=]/))).includes(path.join());
    // Any other argument may be a factor, or bring prices of its own.
    const isPlain = NAMED_TYPE.test(type) && paths.slice(1).every(standsForRuntime);
    if (outer.source === "file") return isPlain ? outer : { ...outer, owner: undefined };

    const ownWeights = generics.find(({ source }) => source === "file");
    const unknownWeights = outer.source === "outside" ? generics.find(({ source }) => source === "unknown") : undefined;
    const wrapped = ownWeights ?? unknownWeights;
    if (!wrapped) return outer;
    const wrapper = paths[0]?.at(-1);
    // XCM's own wrapper charges what its first argument says. Of any other wrapper, that is not known.
    const isFaithful = outer.source === "outside" && wrapper === "WeightInfoBounds" && wrapped === generics[0];
    return { ...wrapped, wrapper, owner: isFaithful ? wrapped.owner : undefined };
  }

  #ofPath(path: Path, from: Module, depth: number): Origin {
    const name = path.at(-1) ?? "";
    if (isMock(name)) return { source: "test" };
    if (/^(Self|Runtime\w*|Call)$/.test(name) && !/Weigh/.test(name)) return { source: "outside" };
    const [first, ...others] = this.#resolver.resolve(path, from).map((target) => this.#ofTarget(target, depth));
    if (!first) return unknown(`\`${path.join("::")}\` has no meaning`);
    if (others.some(({ source, file }) => source !== first.source || file !== first.file))
      return unknown(`\`${path.join("::")}\` has several meanings`);
    const owner = others.every((other) => other.owner === first.owner) ? first.owner : undefined;
    return first.source === "outside" ? { written: { path, from }, ...first } : { ...first, owner };
  }

  #ofTarget(target: Target, depth: number): Origin {
    if (target.kind === "unknown") return unknown(target.reason);
    if (target.kind === "item" && target.item.kind === "type") return this.of(target.item, depth + 1);
    const file = fileOf(target);
    if (file === undefined) return { source: "outside" };
    if (!this.#isWeightFile(file)) return { source: "custom", file };
    const owner =
      target.kind === "item" ? target.item.name : target.kind === "weights" ? target.rest.at(-1) : undefined;
    return { source: "file", file, owner };
  }
}

function unknown(reason: string): Origin {
  return { source: "unknown", reason };
}
