// Words for the findings about benchmarks.

import type { BenchmarkKind } from "../../../review/findings/benchmark-figures.ts";
import { FUNCTION_WORDINGS } from "./function-text.ts";
import { RUN_WORDINGS } from "./run-text.ts";
import type { Wordings } from "./support/wording.ts";

export const BENCHMARK_WORDINGS: Wordings<BenchmarkKind> = { ...FUNCTION_WORDINGS, ...RUN_WORDINGS };
