// Every finding about benchmarks.

import type { Comparison } from "../../compare/types.ts";
import type { Finding } from "../finding.ts";
import type { Trend } from "../types.ts";
import { fileFindings } from "./file-findings.ts";
import { leftOutFindings } from "./left-out.ts";
import { notBenchmarkedFindings } from "./not-benchmarked.ts";
import { rowFindings } from "./row-findings.ts";
import { runtimeFindings } from "./runtime-findings.ts";
import { runsOf } from "./support/runs.ts";
import { wrongChainFindings } from "./wrong-chain.ts";

/** `charged` is `whole` without the files that no runtime uses. Those matter only as what a run wrote in vain. */
export function benchmarkFindings(
  charged: Comparison,
  whole: Comparison,
  trends: ReadonlyMap<string, Trend>,
): Finding[] {
  const { files } = charged;
  const runs = runsOf(whole);
  return [
    ...rowFindings(charged),
    ...notBenchmarkedFindings(charged, runs),
    ...fileFindings(files, runs),
    ...wrongChainFindings(files, runs),
    ...leftOutFindings(whole.files, runs),
    ...runtimeFindings(files, runs, trends),
  ];
}
