import type { Runtimes } from "../runtimes.ts";

/**
 * Whether a weight file is the fallback that a pallet brings along. Such a file lies beside the pallet's code, where the
 * weights of a runtime, or of a crate that runtimes share, lie in a `weights` folder.
 */
export function isPalletsOwn(path: string, runtimes: Runtimes): boolean {
  const crates = runtimes.resolver.modules.crates.cratesWith(path);
  if (crates.length === 0 || path.includes("weights/")) return false;
  const isSharedByRuntimes = (crate: string): boolean =>
    crate.includes("runtime") && path === `${crate}/src/weights.rs`;
  return !crates.some((crate) => isSharedByRuntimes(crate) || runtimes.runtimeAt(crate));
}
