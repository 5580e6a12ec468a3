// The words for every kind of finding. The compiler refuses this table if a kind of `review/findings` is missing.

import type { FindingKind } from "../../../review/finding.ts";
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
import type { Wording } from "./support/wording.ts";
import { respelled, unexplainedChange } from "./unexplained-change.ts";
import { unmatchedEntry } from "./unmatched-entry.ts";
import { unreadable } from "./unreadable.ts";
import { unusedWeights } from "./unused-weights.ts";
import { stockWeights, weightsRewired } from "./wiring.ts";
import { wrongBuild } from "./wrong-build.ts";
import { wrongChain } from "./wrong-chain.ts";
import { wrongFunction } from "./wrong-function.ts";
import { zero } from "./zero.ts";

export const WORDINGS: { readonly [K in FindingKind]: Wording<K> } = {
  "base-cost-changed": baseCostChanged,
  "beyond-benchmark": beyondBenchmark,
  "component-lost": componentLost,
  "component-unused": componentUnused,
  "db-weights-changed": dbWeightsChanged,
  disabled,
  "dispatch-changed": dispatchChanged,
  enabled,
  "few-samples": fewSamples,
  "implausible-proof": implausibleProof,
  "large-drift": largeDrift,
  "left-out": leftOut,
  "limits-changed": limitsChanged,
  "machine-changed": machineChanged,
  "many-storage-ops": manyStorageOps,
  "near-limit": nearLimit,
  "no-proof-charged": noProofCharged,
  "not-benchmarked": notBenchmarked,
  "not-in-benchmarks": notInBenchmarks,
  "older-benchmark": olderBenchmark,
  "over-block-limit": overBlockLimit,
  "over-budget": overBudget,
  "over-extrinsic-limit": overExtrinsicLimit,
  "parameters-reordered": parametersReordered,
  "placeholder-weight": placeholderWeight,
  "policy-changed": policyChanged,
  "range-changed": rangeChanged,
  respelled,
  stale,
  "fees-changed": feesChanged,
  "stock-weights": stockWeights,
  "unexplained-change": unexplainedChange,
  "unmatched-entry": unmatchedEntry,
  unreadable,
  "unused-weights": unusedWeights,
  "weights-rewired": weightsRewired,
  "wrong-build": wrongBuild,
  "wrong-chain": wrongChain,
  "wrong-function": wrongFunction,
  zero,
};
