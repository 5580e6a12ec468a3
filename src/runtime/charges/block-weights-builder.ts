// Teaches the evaluator FRAME's ways to build `BlockWeights`, by the rules of frame-system's `limits.rs`.
//
// The result is a struct with the fields `Normal`, `Operational` and `initialization`. A field that cannot be evaluated
// holds its reason, so that the others can still be read.

import { share } from "../../parse/substrate/arithmetic.ts";
import type { Extension } from "../../parse/substrate/run.ts";
import { fieldOf, integer, NOTHING, type Struct, type Value } from "../../parse/substrate/values.ts";
import { attempt, Unevaluable, UnknownName } from "../../parse/unevaluable.ts";

type Field = Value | Unevaluable;
/** Evaluates the argument at a position. Undefined if the call has none there. */
type ArgumentAt = (position: number) => Field | undefined;

export const DISPATCH_CLASSES = ["Normal", "Operational"] as const;
const METHODS_WITHOUT_EFFECT = /^(base_block|build|build_or_panic|expect|unwrap)$/;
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
  if (name === "builder") return struct({ Normal: upTo(integer(0n)), Operational: upTo(integer(0n)) });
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
  return METHODS_WITHOUT_EFFECT.test(name) ? builder : undefined;
}

function forClass(builder: Struct, classes: Field | undefined, action: Field | undefined): Struct | undefined {
  // FRAME defines `DispatchClass`, so all that the evaluator can give for a class is the name that it did not find.
  if (!(classes instanceof UnknownName)) return undefined;
  if (!action || action instanceof Unevaluable || action.kind !== "closure") return undefined;
  const named = classes.path.at(-1);
  const fields: Record<string, Field> = {};
  for (const each of DISPATCH_CLASSES)
    if (named === each || named === "all" || named === "non_mandatory")
      fields[each] = action.call([fieldOf(builder, each)]).first ?? NOTHING;
  return struct(fields, builder);
}
