// A file was measured on another chain than the one that charges it.

import type { ComparedFile } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import type { BenchmarkCommand } from "../../model/header.ts";
import { baseName } from "../../model/location.ts";
import type { Side } from "../../model/revision.ts";
import { chainNameOf, likeness, spellingsOf } from "./support/chain-names.ts";
import { benchmarkRuns } from "./support/evidence.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { isInWeightsFolder, type Runs } from "./support/runs.ts";
import { aboutFile } from "./support/whereabouts.ts";

interface Figures {
  /** The chain or node in the file's command, and the one that its runtime's files name otherwise. */
  readonly named: string;
  readonly expected?: string;
}

/** What a benchmark was run against. */
interface Target extends BenchmarkCommand {
  /** The same for `alpha-dev` and `alpha_runtime.wasm`. Empty for `dev`, which is whatever the node takes by default. */
  readonly name: string;
}

interface Runtime {
  readonly files: readonly ComparedFile[];
  /** Its folder's name, in the form of a target's. */
  readonly folder: string;
  readonly spellings: ReadonlySet<string>;
  /** What most of its files name on the new side. */
  readonly usual?: Target;
}

export const wrongChain: Rule<Figures> = {
  reads: "files",
  detect: (evidence) => measuredElsewhere(evidence.charged.files, benchmarkRuns(evidence)),
  needsOtherRuntimes(evidence) {
    const runs = benchmarkRuns(evidence);
    return runtimesIn(evidence.charged.files, runs).some((runtime) => hasOddTarget(runtime, runs));
  },
  mergeBy: ({ named }) => named,
};

function runtimesIn(files: readonly ComparedFile[], runs: Runs): Runtime[] {
  return [...groupBy(files.filter(isInWeightsFolder), ({ runtime }) => runtime)].map(([path, own]): Runtime => {
    // On a tie, the files that this change left alone say what is usual.
    const untouchedFirst = own.toSorted((a, b) => Number(runs.isFresh(a)) - Number(runs.isFresh(b)));
    return {
      files: own,
      folder: chainNameOf(baseName(path)),
      spellings: spellingsOf(baseName(path)),
      usual: usualTarget(untouchedFirst, "new", runs),
    };
  });
}

/** A file that was measured otherwise than is usual in its runtime may have been measured as is usual in another. */
function hasOddTarget({ files, usual }: Runtime, runs: Runs): boolean {
  const targets = files.filter(runs.isFresh).flatMap((file) => targetOf(file, "new", runs) ?? []);
  return targets.some(({ name, chain }) => (name ? name !== usual?.name : chain !== usual?.chain));
}

function measuredElsewhere(files: readonly ComparedFile[], runs: Runs): Detected<Figures>[] {
  const runtimes = runtimesIn(files, runs);
  return runtimes.flatMap((runtime) => {
    const others = runtimes.filter((other) => other !== runtime);
    return runtime.files.filter(runs.isFresh).flatMap((file) => judgeFile(file, runtime, others, runs));
  });
}

function judgeFile(
  file: ComparedFile,
  { files, folder, spellings, usual }: Runtime,
  others: readonly Runtime[],
  runs: Runs,
): Detected<Figures>[] {
  const target = targetOf(file, "new", runs);
  if (!target || !usual || spellings.has(target.name)) return [];
  const found = (expected: Target | undefined): Detected<Figures>[] => {
    const part = !target.name && target.node && expected?.node && target.node !== expected.node ? "node" : "chain";
    const figures = { named: target[part] ?? "", expected: expected?.[part] ?? expected?.node };
    return [{ severity: "warning", size: 0, ...figures, ...aboutFile(file) }];
  };
  const isForeign = others.some((other) => isTargetOf(other, target));
  if (differs(target, usual, folder, isForeign)) return found(usual);
  if (!isForeign || !target.name) return [];
  // Most of the files name another runtime. Unless they did so before, the whole run was of the wrong one.
  const before = usualTarget(files, "old", runs);
  return before?.name === target.name ? [] : found(before);
}

function isTargetOf({ spellings, usual }: Runtime, { name, chain, node }: Target): boolean {
  return name ? spellings.has(name) : chain !== undefined && chain === usual?.chain && node === usual.node;
}

function differs(target: Target, usual: Target, folder: string, isForeign: boolean): boolean {
  if (target.name && target.name === usual.name) return false;
  if (isForeign && target.chain !== usual.chain) return true;
  // Without two names, only the nodes can tell two chains apart.
  if (!target.name || !usual.name) return Boolean(target.node && usual.node) && target.node !== usual.node;
  // The majority can be wrong too, so a name that is closer to the runtime's folder than the usual one is right.
  return likeness(target.name, folder) <= likeness(usual.name, folder);
}

function targetOf(file: ComparedFile, side: Side, runs: Runs): Target | undefined {
  const command = runs.commandOf(file, side);
  return command?.chain || command?.node ? { ...command, name: chainNameOf(command.chain) } : undefined;
}

function usualTarget(files: readonly ComparedFile[], side: Side, runs: Runs): Target | undefined {
  const targets = files.flatMap((file) => targetOf(file, side, runs) ?? []);
  const ofOneChain = commonest(targets, ({ name, node }) => name || node);
  return commonest(ofOneChain, ({ node }) => node)[0];
}

function commonest(targets: readonly Target[], keyOf: (target: Target) => string | undefined): Target[] {
  return [...groupBy(targets, keyOf).values()].sort((a, b) => b.length - a.length)[0] ?? [];
}
