// Findings about how, and whether, files were generated.

import type { ComparedFile } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { listOf, plural } from "../model/number-text.ts";
import type { FileHeader } from "../model/weight-file.ts";
import { isSameRun } from "./regeneration.ts";
import type { Finding } from "./types.ts";

/** The usual run has 50 steps and 20 repeats. */
const FEW_STEPS = 20;
const FEW_REPEATS = 10;
const NAMED_CRATES = 3;
/** What the generator writes when it cannot tell. */
const UNKNOWN_CPU = "<UNKNOWN>";

export function fileFindings(files: readonly ComparedFile[]): Finding[] {
  const byRuntime = [...groupBy(files, ({ runtime }) => runtime)];
  return [
    ...files.flatMap(fewSamples),
    ...byRuntime.flatMap(([runtime, own]) => [...changedMachine(runtime, own), ...staleFiles(runtime, own)]),
  ];
}

// The generators of block and database weights have no steps, and their repeats are another matter.
function hasFewSamples(header: FileHeader | undefined): boolean {
  return header?.steps !== undefined && (Number(header.steps) < FEW_STEPS || Number(header.repeat) < FEW_REPEATS);
}

function isRegenerated({ old, new: next, isIdentical }: ComparedFile): boolean {
  return !isIdentical && !isSameRun(old, next);
}

function fewSamples(file: ComparedFile): Finding[] {
  const header = file.new?.header;
  if (!header || !hasFewSamples(header)) return [];
  const samples = [
    plural(Number(header.steps), "step"),
    ...(header.repeat ? [plural(Number(header.repeat), "repeat")] : []),
  ];
  return [
    {
      kind: "few-samples",
      severity: "warning",
      isExisting: hasFewSamples(file.old?.header) && !isRegenerated(file),
      runtime: file.runtime,
      files: [file.path],
      scope: "file",
      message: `was generated with ${listOf(samples)}; the usual is 50 and 20`,
      size: -Number(header.steps) * Number(header.repeat ?? 1),
    },
  ];
}

function aboutRuntime(runtime: string, files: readonly ComparedFile[]): Omit<Finding, "kind" | "severity" | "message"> {
  return { isExisting: false, runtime, files: files.map(({ path }) => path), scope: "runtime", size: files.length };
}

function moveOf(file: ComparedFile): string {
  const [before, after] = [file.old, file.new].map((side) => side?.header?.cpu?.replace(/\s+/g, " "));
  return before && after && before !== after ? `\`${before}\` → \`${after}\`` : "";
}

function namesBothCpus(file: ComparedFile): boolean {
  return file.old?.header?.cpu !== UNKNOWN_CPU && file.new?.header?.cpu !== UNKNOWN_CPU;
}

/** Whether another CPU can account for a runtime's drift, which it cannot if it touched only a few files. */
export function hasNewMachine(files: readonly ComparedFile[]): boolean {
  const rerun = files.filter((file) => file.old?.header?.cpu && file.new?.header?.cpu && !file.isIdentical);
  const moved = rerun.filter((file) => moveOf(file) && namesBothCpus(file));
  return moved.length > 0 && 2 * moved.length >= rerun.length;
}

function changedMachine(runtime: string, files: readonly ComparedFile[]): Finding[] {
  const moved = files.filter(moveOf);
  if (moved.length === 0) return [];
  const moves = [...groupBy(moved, moveOf)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([move, own]) => `${move} (${plural(own.length, "file")})`);
  const isSure = moved.some(namesBothCpus);
  const message = `${isSure ? "was" : "may have been"} measured on another CPU: ${listOf(moves, 2)}`;
  return [{ kind: "machine-changed", severity: isSure ? "warning" : "note", message, ...aboutRuntime(runtime, moved) }];
}

function staleFiles(runtime: string, files: readonly ComparedFile[]): Finding[] {
  const stale = files.filter((file) => file.crate && !file.new?.skipped && !isRegenerated(file));
  if (stale.length === 0) return [];
  const crates = [...new Set(stale.map(({ crate }) => `\`${crate?.name}\` ${crate?.old} → ${crate?.new}`))];
  const message = `has ${plural(stale.length, "file")} not regenerated for a new version of the crate: ${listOf(crates, NAMED_CRATES)}`;
  return [{ kind: "stale", severity: "note", message, ...aboutRuntime(runtime, stale) }];
}
