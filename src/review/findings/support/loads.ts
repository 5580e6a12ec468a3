// The functions and calls that take much of a block, and who chooses the size at which they do.

import { costAt } from "../../../compare/row.ts";
import type { Row } from "../../../compare/types.ts";
import type { Severity } from "../../../model/settings.ts";
import { currentCallsOf, palletsByRuntime } from "./calls.ts";
import { type Evidence, sharedWork } from "./evidence.ts";
import { type CallableFunction, callsWithOwnRows, limitedFunctions } from "./functions.ts";

/** A hundred times the largest block. */
export const IMPLAUSIBLE_PROOF = 2n ** 30n;
/** From this share of what an extrinsic may use, a function is near the limit. */
const NEAR = 0.1;

/** FRAME's contract pallets benchmark each host function and instruction by repeating it, and charge by the slope. */
const CONTRACT_STEP = /^(seal|instr)_/;
/** Any pallet may have a call of such a name, but only those have dozens. */
const FEWEST_CONTRACT_STEPS = 20;

export type LimitedMeasure = "time" | "proof";

/**
 * - `caller`: small inputs fit.
 * - `nobody`: the smallest input is too much, or a constant sets the size.
 * - `hook`: only a hook uses the function, and stops when its weight runs out.
 * - `bound`: every call that uses the function holds it to a size that fits.
 * - `gas`: it prices one step of a contract, which pays for each step from its own gas.
 */
export type Chooser = "caller" | "nobody" | "hook" | "bound" | "gas" | "unknown";

/** A function that is heavy in one measure, with its runtime's limits in that measure. */
export interface Load extends CallableFunction {
  readonly level: "over-block" | "over-extrinsic" | "near";
  readonly measure: LimitedMeasure;
  readonly blockLimit: bigint;
  readonly extrinsicLimit: bigint;
  readonly chooser: Chooser;
}

export function hasImplausibleProof({ row, worst }: CallableFunction): boolean {
  const proof = worst.new.values.proof ?? 0n;
  return proof >= IMPLAUSIBLE_PROOF && proof > 10n * (row.pricing.limitsBySide.new.block.proof ?? 0n);
}

export function severityOf({ chooser, level }: Load): Severity {
  if (chooser === "bound" || chooser === "gas") return "note";
  // A function of which nothing is known may be a hook's, and no extrinsic's.
  return chooser === "nobody" || (chooser === "unknown" && level === "over-block") ? "error" : "warning";
}

export const heavyLoads = sharedWork((evidence): Load[] => {
  const functions = limitedFunctions(evidence);
  const implausible = new Set(
    functions.filter(hasImplausibleProof).map(({ row }) => `${row.file} ${row.new?.function.name}`),
  );
  const hasImplausibleFunction = ({ row }: CallableFunction): boolean =>
    row.call?.new?.functions.some(({ file, name }) => implausible.has(`${file} ${name}`)) === true;
  const ofCalls = callsWithOwnRows(evidence)
    .flatMap((call) => loadsOf(call, hasImplausibleFunction(call)))
    .flatMap((load) => asCallHasIt(load, load.row) ?? [])
    // Without a benchmarked range, nothing says how large an input is usual.
    .filter(({ chooser, worst }) => chooser === "nobody" || worst.new.origin !== "assumed");
  const ofFunctions = functions
    .flatMap((each) => loadsOf(each, hasImplausibleProof(each)))
    .flatMap((load) => asItIsUsed(load, ofCalls, evidence) ?? []);
  return [...ofFunctions, ...ofCalls];
});

function loadsOf(subject: CallableFunction, isTimeAlone: boolean): Load[] {
  const time = loadIn("time", subject);
  const proof = isTimeAlone ? undefined : loadIn("proof", subject);
  return time && proof ? [time, proof] : time ? [time] : proof ? [proof] : [];
}

function loadIn(measure: LimitedMeasure, { row, worst }: CallableFunction): Load | undefined {
  const blockLimit = row.pricing.limitsBySide.new.block[measure];
  const extrinsicLimit = row.pricing.limitsBySide.new.extrinsic[measure];
  if (blockLimit === null || extrinsicLimit === null) return undefined;
  const value = worst.new.values[measure] ?? 0n;
  const at = (level: Load["level"]): Load => ({
    row,
    worst,
    level,
    measure,
    blockLimit,
    extrinsicLimit,
    chooser: "unknown",
  });
  if (value > blockLimit) return at("over-block");
  if (value > extrinsicLimit) return at("over-extrinsic");
  return Number(value) / Number(extrinsicLimit) >= NEAR ? at("near") : undefined;
}

/** Undefined if the load is no overrun for that call. Only a normal call is held to the limit of an extrinsic. */
function asCallHasIt(load: Load, { call, new: side, pricing }: Row): Load | undefined {
  const isNormal = call?.new?.class !== "operational" && call?.new?.class !== "mandatory";
  if (!side || (!isNormal && load.level !== "over-block")) return undefined;
  const { cost, components, ranges } = side.function;
  const bottom = new Map(components.map((name) => [name, ranges.get(name)?.min ?? 0n]));
  const least = costAt(cost, load.measure, pricing.db.new, bottom);
  return { ...load, chooser: least > (isNormal ? load.extrinsicLimit : load.blockLimit) ? "nobody" : "caller" };
}

function isContractStep({ new: side }: Row): boolean {
  const steps = side?.file.functions.filter(({ name }) => CONTRACT_STEP.test(name)) ?? [];
  return steps.length >= FEWEST_CONTRACT_STEPS && steps.some((step) => step.name === side?.function.name);
}

/** A function's load, judged by what uses the function. Undefined if a call's own load tells the same. */
function asItIsUsed(load: Load, ofCalls: readonly Load[], evidence: Evidence): Load | undefined {
  const { row, measure } = load;
  const name = row.new?.function.name ?? "";
  if (isContractStep(row) && asCallHasIt(load, row)?.chooser === "caller") return { ...load, chooser: "gas" };
  const isThis = (each: { readonly name: string; readonly file?: string }): boolean =>
    each.name === name && each.file === row.file;
  const pallets = row.pricing.runtimes.flatMap((runtime) => palletsByRuntime(evidence).get(runtime) ?? []);
  const owners = pallets.filter((pallet) => pallet.new?.weightFiles.includes(row.file));
  const calls = pallets.flatMap(currentCallsOf).filter((call) => call.new.functions.some(isThis));
  const uses = new Set(owners.flatMap((pallet) => [...(pallet.new?.uses.get(name) ?? [])]));
  const plain = calls.flatMap((call) => (call.row && call.shownIn === row.key ? call.row : []));
  const judged = plain.flatMap((call) => asCallHasIt(load, call) ?? []);
  const unusable = judged.find(({ chooser }) => chooser === "nobody");
  if (unusable) return unusable;
  const isShared = row.pricing.runtimes.some((runtime) => !owners.some((pallet) => pallet.runtime === runtime));
  if (uses.has("other") || isShared || calls.some((call) => !call.row)) return load;
  if (judged.length > 0) return judged[0];
  if (uses.has("metered")) return { ...load, chooser: "hook" };
  if (calls.length === 0) return load;
  const isTold = ofCalls.some(
    (each) => each.measure === measure && each.level !== "near" && each.row.call?.new?.functions.some(isThis),
  );
  return isTold || plain.length > 0 || load.level === "near" ? undefined : { ...load, chooser: "bound" };
}
