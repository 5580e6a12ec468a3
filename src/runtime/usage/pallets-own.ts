import type { Runtimes } from "../runtimes.ts";

/**
 * Whether a weight file is the fallback that a pallet brings along. Such a file lies beside the pallet's code, where the
 * weights of a runtime, or of a crate that runtimes share, lie in a `weights` folder.
 */
export function isPalletsOwn(path: string, runtimes: Runtimes): boolean {
  const crate = runtimes.resolver.modules.crates.crateOf(path);
  if (crate === undefined || path.includes("weights/")) return false;
  const isSharedByRuntimes = crate.includes("runtime") && path === `${crate}/src/weights.rs`;
  return !isSharedByRuntimes && !runtimes.runtimeAt(crate);
}
