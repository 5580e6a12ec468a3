// Teaches the evaluator FRAME's ways to build `BlockWeights`, by the rules of frame-system's `limits.rs`.
//
// The result is a struct with the fields of the dispatch classes, and `initialization`. A field that cannot be
// evaluated holds its reason, so that the others can still be read.

import { share } from "../../parse/substrate/arithmetic.ts";
import type { Extension } from "../../parse/substrate/run.ts";
import { fieldOf, integer, type Struct, type Value } from "../../parse/substrate/values.ts";
import { attempt, Unevaluable, UnknownName } from "../../parse/unevaluable.ts";
import { timeAndProofOf } from "./setting.ts";

type Field = Value | Unevaluable;
/** Evaluates the argument at a position. Undefined if the call has none there. */
type ArgumentAt = (position: number) => Field | undefined;

export const DISPATCH_CLASSES = ["Normal", "Operational"] as const;
const CLASSES_BY_NAME: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ["Normal", ["Normal"]],
  ["Operational", ["Operational"]],
  ["Mandatory", ["Mandatory"]],
  ["non_mandatory", DISPATCH_CLASSES],
  ["all", [...DISPATCH_CLASSES, "Mandatory"]],
]);
const METHODS_WITHOUT_EFFECT = /^(expect|unwrap)$/;
const TEN_PERCENT: Value = { kind: "ratio", parts: 10n ** 8n };

export const blockWeightsBuilder: Extension = (path, args, receiver) => {
  const name = path.at(-1) ?? "";
  const argumentAt: ArgumentAt = (position) => args[position] && attempt(args[position]);
  if (receiver) return callMethod(receiver, name, argumentAt);
  return path.at(-2)?.endsWith("BlockWeights") ? construct(name, argumentAt) : undefined;
};

export function struct(fields: Record<string, Field>, base?: Struct): Struct {
  return { kind: "struct", fields: new Map([...(base?.fields ?? []), ...Object.entries(fields)]) };
}

export function shareOf(ratio: Value, whole: Value): Value {
  if (ratio.kind !== "ratio") throw new Unevaluable("a `Perbill` is expected here");
  return share(ratio.parts, whole);
}

function construct(name: string, argumentAt: ArgumentAt): Struct | undefined {
  const upTo = (most: Field): Struct => struct({ max_total: most });
  if (name === "builder")
    return struct({ Normal: upTo(integer(0n)), Operational: upTo(integer(0n)), Mandatory: struct({}) });
  const block = argumentAt(0);
  if (!block) return undefined;
  if (name === "simple_max")
    return struct({ Normal: struct({ max_total: block, base_extrinsic: integer(0n) }), Operational: upTo(block) });
  const ratio = argumentAt(1);
  if (name !== "with_sensible_defaults" || !ratio) return undefined;
  const normal = block instanceof Unevaluable ? block : ratio instanceof Unevaluable ? ratio : shareOf(ratio, block);
  return struct({ Normal: upTo(normal), Operational: upTo(block), initialization: TEN_PERCENT });
}

function callMethod(builder: Struct, name: string, argumentAt: ArgumentAt): Struct | undefined {
  if (name === "for_class") return forClass(builder, argumentAt(0), argumentAt(1));
  const initialization = name === "avg_block_initialization" && argumentAt(0);
  if (initialization) return struct({ initialization }, builder);
  const baseBlock = name === "base_block" && argumentAt(0);
  if (baseBlock) return struct({ base_block: baseBlock }, builder);
  if (name === "build" || name === "build_or_panic") return checkMandatory(builder);
  return METHODS_WITHOUT_EFFECT.test(name) ? builder : undefined;
}

function forClass(builder: Struct, classes: Field | undefined, action: Field | undefined): Struct | undefined {
  const path = pathOfClasses(classes);
  if (!path) return undefined;
  if (!action || action instanceof Unevaluable || action.kind !== "closure") return undefined;
  const [name = "", type = "DispatchClass"] = path.toReversed();
  const named = type === "DispatchClass" ? CLASSES_BY_NAME.get(name) : undefined;
  if (!named) throw new Unevaluable(`cannot tell which dispatch classes \`${path.join("::")}\` stands for`);
  const fields: Record<string, Field> = {};
  for (const each of named) {
    const before = fieldOf(builder, each);
    const after = before.kind === "struct" ? action.call([{ ...before, isBorrowed: true }]).first : undefined;
    if (after?.kind !== "struct") throw new Unevaluable(`cannot evaluate what \`for_class\` makes of \`${each}\``);
    fields[each] = struct({}, after);
  }
  return struct(fields, builder);
}

/** FRAME defines `DispatchClass::all()` and its like, so the evaluator can only give the name that it did not find. */
function pathOfClasses(classes: Field | undefined): readonly string[] | undefined {
  if (classes instanceof Unevaluable) return classes instanceof UnknownName ? classes.path : undefined;
  return classes?.kind === "choice" && classes.variant ? [classes.type, classes.variant] : undefined;
}

/** A block holds as much as any class may use, but only the other two are read. So this one must not be the largest. */
function checkMandatory(builder: Struct): Struct {
  const totalOf = (name: string): Field | undefined => {
    const weights = builder.fields.get(name);
    return weights instanceof Unevaluable || weights?.kind !== "struct" ? undefined : weights.fields.get("max_total");
  };
  const [mandatory, operational] = [totalOf("Mandatory"), totalOf("Operational")];
  const isUnlimited = !mandatory || (mandatory instanceof UnknownName && mandatory.path.join() === "None");
  if (isUnlimited || !operational || operational instanceof Unevaluable) return builder;
  if (mandatory instanceof Unevaluable) throw mandatory;
  const [own, other] = [timeAndProofOf(mandatory), timeAndProofOf(operational)];
  if (own.time <= other.time && own.proof <= other.proof) return builder;
  throw new Unevaluable("the mandatory class has a limit of its own, above that of the operational class");
}
