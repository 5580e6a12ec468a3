// Every kind of finding. docs/development.md says how to add one.

import { baseCostChanged } from "./base-cost-changed.ts";
import { beyondBenchmark } from "./beyond-benchmark.ts";
import { componentLost } from "./component-lost.ts";
import { componentUnused } from "./component-unused.ts";
import { dbWeightsChanged } from "./db-weights-changed.ts";
import { disabled, enabled } from "./disabled.ts";
import { dispatchChanged } from "./dispatch-changed.ts";
import { feesChanged } from "./fees-changed.ts";
import { fewSamples } from "./few-samples.ts";
import { largeDrift } from "./large-drift.ts";
import { leftOut } from "./left-out.ts";
import { limitsChanged } from "./limits-changed.ts";
import { machineChanged } from "./machine-changed.ts";
import { manyStorageOps } from "./many-storage-ops.ts";
import { noProofCharged } from "./no-proof-charged.ts";
import { notBenchmarked } from "./not-benchmarked.ts";
import { notInBenchmarks } from "./not-in-benchmarks.ts";
import { olderBenchmark } from "./older-benchmark.ts";
import { overBudget } from "./over-budget.ts";
import { implausibleProof, nearLimit, overBlockLimit, overExtrinsicLimit } from "./overruns.ts";
import { parametersReordered } from "./parameters-reordered.ts";
import { placeholderWeight } from "./placeholder-weight.ts";
import { policyChanged } from "./policy-changed.ts";
import { rangeChanged } from "./range-changed.ts";
import { stale } from "./stale.ts";
import { respelled, unexplainedChange } from "./unexplained-change.ts";
import { unmatchedEntry } from "./unmatched-entry.ts";
import { unreadable } from "./unreadable.ts";
import { unusedWeights } from "./unused-weights.ts";
import { stockWeights, weightsRewired } from "./wiring.ts";
import { wrongBuild } from "./wrong-build.ts";
import { wrongChain } from "./wrong-chain.ts";
import { wrongFunction } from "./wrong-function.ts";
import { zero } from "./zero.ts";

/** By their released names. Findings of one severity are shown in this order. */
export const RULES = {
  unreadable,
  "implausible-proof": implausibleProof,
  "over-block-limit": overBlockLimit,
  "over-budget": overBudget,
  "db-weights-changed": dbWeightsChanged,
  "limits-changed": limitsChanged,
  "fees-changed": feesChanged,
  "stock-weights": stockWeights,
  "unused-weights": unusedWeights,
  "over-extrinsic-limit": overExtrinsicLimit,
  "unexplained-change": unexplainedChange,
  "older-benchmark": olderBenchmark,
  "placeholder-weight": placeholderWeight,
  "wrong-function": wrongFunction,
  "beyond-benchmark": beyondBenchmark,
  "dispatch-changed": dispatchChanged,
  zero,
  disabled,
  enabled,
  "base-cost-changed": baseCostChanged,
  "no-proof-charged": noProofCharged,
  "parameters-reordered": parametersReordered,
  "wrong-build": wrongBuild,
  "wrong-chain": wrongChain,
  "few-samples": fewSamples,
  "machine-changed": machineChanged,
  "large-drift": largeDrift,
  "not-benchmarked": notBenchmarked,
  "left-out": leftOut,
  "component-lost": componentLost,
  "component-unused": componentUnused,
  "range-changed": rangeChanged,
  stale,
  "many-storage-ops": manyStorageOps,
  "not-in-benchmarks": notInBenchmarks,
  "weights-rewired": weightsRewired,
  "near-limit": nearLimit,
  respelled,
  "policy-changed": policyChanged,
  "unmatched-entry": unmatchedEntry,
};
