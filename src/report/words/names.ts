// How a sentence names a runtime and a row.

import type { Comparison, Row } from "../../compare/types.ts";

/** Its short name. It is empty for files at the top of the tree. */
export function runtimeName(runtime: string, { runtimes }: Comparison): string {
  return runtimes.get(runtime) ?? runtime;
}

export function rowName(row: Row): string {
  return `\`${row.pallet}::${row.extrinsic}\``;
}
