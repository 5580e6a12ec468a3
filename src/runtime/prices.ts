// A runtime's `type DbWeight` and `type BlockWeights`. The builder's rules are those of frame-system's `limits.rs`.

import type { BlockLimits } from "../model/block-limits.ts";
import { DB_PRESETS, type DbWeights } from "../model/database.ts";
import { constant, operate } from "../model/linear.ts";
import { aliasedType, type Path, pathsIn } from "../parse/rust/paths.ts";
import { priced, share } from "../parse/substrate/arithmetic.ts";
import type { Extension } from "../parse/substrate/run.ts";
import {
  asConstant,
  asCost,
  fieldOf,
  integer,
  NOTHING,
  type Struct,
  type Value,
  weight,
} from "../parse/substrate/values.ts";
import { attempt, Unevaluable, UnknownName } from "../parse/unevaluable.ts";
import { type Entry, type Modules, textOf } from "./modules.ts";
import type { Resolver } from "./resolver.ts";
import type { Known, OwnLimits } from "./snapshot.ts";
import type { Values } from "./values.ts";

const FRAME_CRATES = /^(frame_support|frame|polkadot_sdk|polkadot_sdk_frame)$/;
const FRAME_DATABASES = new Map<string, DbWeights>([
  ["RocksDbWeight", DB_PRESETS.rocksdb],
  ["ParityDbWeight", DB_PRESETS.paritydb],
]);
const CLASSES = ["Normal", "Operational"] as const;
/** A relay chain's limit is `u64::MAX`, or a share of it. */
const NO_LIMIT = 2n ** 60n;

/** What `read` makes of the one `type NAME` among `settings`, or why that is not known. */
function known<T extends object>(
  name: string,
  settings: readonly Entry[],
  modules: Modules,
  read: (type: string, entry: Entry) => T,
): Known<T> {
  const [entry, ...others] = new Map(settings.map((each) => [aliasedType(textOf(each)), each])).values();
  if (!entry) return { unresolved: `it sets no \`type ${name}\`` };
  if (others.length > 0) return { unresolved: `it has several different \`type ${name}\`s` };
  const value = attempt(() => read(aliasedType(textOf(entry)), entry));
  return value instanceof Unevaluable ? { unresolved: value.message } : { ...value, at: modules.spotOf(entry) };
}

function valueOfType(type: string, { module }: Entry, values: Values, extension?: Extension): Struct {
  const value = values.get(pathsIn(type)[0] ?? [type], module, extension);
  if (value.kind !== "struct") throw new Unevaluable(`\`${type}\` has no value that can be read`);
  return value;
}

export function dbWeightsOf(settings: readonly Entry[], resolver: Resolver, values: Values): Known<DbWeights> {
  return known("DbWeight", settings, resolver.modules, (type, entry): DbWeights => {
    if (type === "()") return { read: 0n, write: 0n };
    const [target, ...others] = resolver.resolve(pathsIn(type)[0] ?? [], entry.module);
    const isFrames =
      target?.kind === "outside" && others.length === 0 && target.origins.some((origin) => FRAME_CRATES.test(origin));
    const preset = isFrames ? FRAME_DATABASES.get(target.path.at(-1) ?? "") : undefined;
    if (preset) return preset;
    const home =
      target?.kind === "outside" && !isFrames ? looseHomeOf(target.path, entry, resolver.modules) : undefined;
    const value = home ? valueOfType(home.name, home, values) : valueOfType(type, entry, values);
    return { read: asConstant(fieldOf(value, "read")), write: asConstant(fieldOf(value, "write")) };
  });
}

/** Without a manifest the crate is a fragment, which may lack its `mod` lines. Then a name that stands once is enough. */
function looseHomeOf(path: Path, { module: { crate } }: Entry, modules: Modules): Entry | undefined {
  const { project } = modules;
  if (project.manifestOf(crate) || (path.length > 1 && path[0] !== "weights")) return undefined;
  const files = project.files.paths.filter(
    (file) => file.startsWith(crate && `${crate}/`) && /(db.*|constants)\.rs$/.test(file),
  );
  const [home, other] = files
    .flatMap((file) => modules.below(modules.moduleOf(file), ({ body }) => body !== undefined))
    .flatMap((module) => modules.entriesOf(module) ?? [])
    .filter(({ kind, name }) => kind === "const" && name === path.at(-1));
  return other ? undefined : home;
}

function struct(fields: Record<string, Value | Unevaluable>, base?: Struct): Struct {
  return { kind: "struct", fields: new Map([...(base?.fields ?? []), ...Object.entries(fields)]) };
}

/** A block's weights as a struct of `Normal`, `Operational` and `initialization`. */
const blockWeights: Extension = (path, args, builder) => {
  const [first, second] = args.map((arg) => () => attempt(arg));
  const name = path.at(-1);
  if (builder) {
    if (name === "avg_block_initialization" && first) return struct({ initialization: first() }, builder);
    if (name !== "for_class")
      return /^(base_block|build|build_or_panic|expect|unwrap)$/.test(name ?? "") ? builder : undefined;
    // The classes are FRAME's, so the evaluator can only say which name it missed.
    const [which, action] = [first?.(), second?.()];
    if (!(which instanceof UnknownName) || !action || action instanceof Unevaluable || action.kind !== "closure")
      return undefined;
    const chosen = CLASSES.filter((each) => [each, "all", "non_mandatory"].includes(which.path.at(-1) ?? ""));
    return struct(
      Object.fromEntries(chosen.map((each) => [each, action.call([fieldOf(builder, each)]).first ?? NOTHING])),
      builder,
    );
  }
  if (!path.at(-2)?.endsWith("BlockWeights")) return undefined;
  const total = (value: Value | Unevaluable, rest = {}): Struct => struct({ max_total: value, ...rest });
  if (name === "builder") return struct({ Normal: total(integer(0n)), Operational: total(integer(0n)) });
  const [whole, ratio] = [first?.(), second?.()];
  if (name === "simple_max" && whole)
    return struct({ Normal: total(whole, { base_extrinsic: integer(0n) }), Operational: total(whole) });
  if (name !== "with_sensible_defaults" || !whole || !ratio) return undefined;
  const normal = whole instanceof Unevaluable ? whole : ratio instanceof Unevaluable ? ratio : times(ratio, whole);
  return struct({
    Normal: total(normal),
    Operational: total(whole),
    initialization: { kind: "ratio", parts: 10n ** 8n },
  });
};

function times(ratio: Value, whole: Value): Value {
  if (ratio.kind !== "ratio") throw new Unevaluable("a `Perbill` is expected here");
  return share(ratio.parts, whole);
}

export function partsOf(value: Value): { time: bigint; proof: bigint } {
  const { time, proof } = priced(asCost(value));
  return { time: asConstant({ kind: "integer", value: time }), proof: asConstant({ kind: "integer", value: proof }) };
}

function limitsOf({ time, proof }: { time: bigint; proof: bigint }): BlockLimits {
  // Before 2022 a weight had no proof.
  return { time, proof: proof === 0n || proof >= NO_LIMIT ? null : proof };
}

export function blockWeightsOf(settings: readonly Entry[], modules: Modules, values: Values): Known<OwnLimits> {
  return known("BlockWeights", settings, modules, (type, entry): OwnLimits => {
    const all = valueOfType(type, entry, values, blockWeights);
    const [normal = struct({}), operational = normal] = CLASSES.map((each) => fieldOf(all, each)).filter(
      (each) => each.kind === "struct",
    );
    const most = partsOf(fieldOf(operational, "max_total"));
    const total = attempt(() => partsOf(fieldOf(normal, "max_total")));
    const larger = (id: "time" | "proof"): bigint =>
      total instanceof Unevaluable ? most[id] : operate("max", [most[id], total[id]]);
    const block = { time: larger("time"), proof: larger("proof") };
    if (block.time === 0n) throw new Unevaluable(`\`${type}\` gives a block no time`);
    const base = attempt(() => partsOf(fieldOf(normal, "base_extrinsic")));
    const extrinsic = attempt(() => {
      if (normal.fields.has("max_extrinsic")) return partsOf(fieldOf(normal, "max_extrinsic"));
      if (total instanceof Unevaluable) throw total;
      const whole = weight(constant(block.time), constant(block.proof));
      const start = partsOf(
        all.fields.has("initialization") ? times(fieldOf(all, "initialization"), whole) : integer(0n),
      );
      const left = (id: "time" | "proof"): bigint =>
        operate("sub", [total[id], start[id] + (base instanceof Unevaluable ? 0n : base[id])]);
      return { time: left("time"), proof: left("proof") };
    });
    return {
      block: limitsOf(block),
      extrinsic: extrinsic instanceof Unevaluable ? undefined : limitsOf(extrinsic),
      lacksBase: base instanceof Unevaluable || undefined,
    };
  });
}
