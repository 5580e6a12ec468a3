// A runtime's `type BlockWeights`: the limits of a block, and of one normal extrinsic.

import type { BlockLimits } from "../../model/block-limits.ts";
import { constant, operate } from "../../model/linear.ts";
import { nearestAbove } from "../../model/location.ts";
import { fieldOf, type Struct, weight } from "../../parse/substrate/values.ts";
import { attempt, Unevaluable, UnknownName } from "../../parse/unevaluable.ts";
import { manifestPathOf } from "../names/crates.ts";
import type { OwnLimits, Setting } from "../snapshot.ts";
import { blockWeightsBuilder, DISPATCH_CLASSES, shareOf, struct } from "./block-weights-builder.ts";
import type { RuntimeSource } from "./runtime-source.ts";
import { readSetting, structOf, type TimeAndProof, timeAndProofOf } from "./setting.ts";

/** A relay chain's proof limit is `u64::MAX`, or a share of it. */
const NO_LIMIT = 2n ** 60n;
const SMALLEST_POV_SIZE = 5n * 2n ** 20n;
const NO_WEIGHT: TimeAndProof = { time: 0n, proof: 0n };

/** What frame-system gives `()`: a block of one second, of which a normal extrinsic may use 75% less 10%. */
const UNIT_LIMITS: OwnLimits = {
  block: { time: 10n ** 12n, proof: null },
  extrinsic: { time: 65n * 10n ** 10n, proof: null },
};

export function blockWeightsOf(runtime: RuntimeSource): Setting<OwnLimits> {
  const { project } = runtime.modules;
  let pov: OwnLimits["pov"];
  // polkadot-sdk defines this constant, so its value follows from the version that is locked.
  const assume = (name: string): bigint | undefined => {
    if (name !== "MAX_POV_SIZE") return undefined;
    const manifest = manifestPathOf(runtime.system[0]?.impl.module.crate ?? "");
    const lockfile = nearestAbove(manifest, "Cargo.lock", project.files) ?? "Cargo.lock";
    const size = project.cache.maxPovSize(project.text(lockfile) ?? "");
    pov = size === undefined ? "unknown" : "assumed";
    return size ?? SMALLEST_POV_SIZE;
  };
  const values = runtime.values.assuming(assume);
  return readSetting("BlockWeights", runtime, (type, module) => {
    if (type === "()") return UNIT_LIMITS;
    const limits = limitsIn(structOf(type, module, values, blockWeightsBuilder), type);
    return { ...limits, pov };
  });
}

function limitsIn(blockWeights: Struct, type: string): OwnLimits {
  const classes = DISPATCH_CLASSES.map((name) => fieldOf(blockWeights, name)).filter((each) => each.kind === "struct");
  const [normal = struct({}), operational = normal] = classes;
  const block = blockLimitOf(normal, operational);
  if (block.time === 0n) throw new Unevaluable(`\`${type}\` gives a block no time`);
  const base = attempt(() => timeAndProofOf(fieldOf(normal, "base_extrinsic")));
  const lacksBase = base instanceof Unevaluable;
  const extrinsic = attempt(() => extrinsicLimitOf(blockWeights, normal, block, lacksBase ? NO_WEIGHT : base));
  return {
    block: asLimits(block),
    extrinsic: extrinsic instanceof Unevaluable ? undefined : asLimits(extrinsic),
    base: lacksBase ? undefined : base,
    rest: [
      partOf(blockWeights, "base_block"),
      ...["max_total", "base_extrinsic"].map((name) => partOf(normal, name)),
      ...["max_total", "base_extrinsic", "max_extrinsic"].map((name) => partOf(operational, name)),
    ].join(),
  };
}

/** A part without a number goes by the reason for that, which has the name that was not found. */
function partOf(owner: Struct, name: string): string {
  if (!owner.fields.has(name)) return "";
  const value = attempt(() => timeAndProofOf(fieldOf(owner, name)));
  if (value instanceof UnknownName) return value.path.slice(-2).join("::");
  return value instanceof Unevaluable ? value.message : `${value.time} ${value.proof}`;
}

/** A block holds as much as its most generous class may use. */
function blockLimitOf(normal: Struct, operational: Struct): TimeAndProof {
  const ofOperational = timeAndProofOf(fieldOf(operational, "max_total"));
  const ofNormal = attempt(() => timeAndProofOf(fieldOf(normal, "max_total")));
  if (ofNormal instanceof Unevaluable) return ofOperational;
  return {
    time: operate("max", [ofOperational.time, ofNormal.time]),
    proof: operate("max", [ofOperational.proof, ofNormal.proof]),
  };
}

/** Unless the runtime sets it, this is the normal class's total, less the block's initialization and the base weight. */
function extrinsicLimitOf(blockWeights: Struct, normal: Struct, block: TimeAndProof, base: TimeAndProof): TimeAndProof {
  if (normal.fields.has("max_extrinsic")) return timeAndProofOf(fieldOf(normal, "max_extrinsic"));
  const total = timeAndProofOf(fieldOf(normal, "max_total"));
  const wholeBlock = weight(constant(block.time), constant(block.proof));
  const initialization = blockWeights.fields.has("initialization")
    ? timeAndProofOf(shareOf(fieldOf(blockWeights, "initialization"), wholeBlock))
    : NO_WEIGHT;
  return {
    time: operate("sub", [total.time, initialization.time + base.time]),
    proof: operate("sub", [total.proof, initialization.proof + base.proof]),
  };
}

function asLimits({ time, proof }: TimeAndProof): BlockLimits {
  // Before 2022 a weight had no proof, which reads as zero here.
  return { time, proof: proof === 0n || proof >= NO_LIMIT ? null : proof };
}
