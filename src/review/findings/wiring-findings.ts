// Findings about what a runtime does with its weights: which it takes, at what price, and within what limits.

import { costAt, percentChange } from "../../compare/row.ts";
import { type ComparedFile, type Comparison, isInstruction, isOneSided } from "../../compare/types.ts";
import { pairWirings, type RuntimePair, type WiringPair } from "../../compare/wiring.ts";
import { type DbWeights, sameDb } from "../../model/database.ts";
import { groupBy } from "../../model/group-by.ts";
import { U64_MAX } from "../../model/linear.ts";
import { PALLETS_OWN, type Place } from "../../model/location.ts";
import type { Spot } from "../../model/passage.ts";
import type { Side } from "../../model/revision.ts";
import { asParsed, definitionsOf, isDisabled } from "../../model/weight-file.ts";
import { pathsIn } from "../../parse/rust/paths.ts";
import type { OwnLimits, Wiring } from "../../runtime/snapshot.ts";
import { aboutChange, aboutFile, aboutRuntime, type Finding, type Whereabouts } from "../finding.ts";

export interface RuntimeFigures {
  "unused-weights": {
    readonly instead: readonly { readonly file: string; readonly date?: string }[];
    readonly isAudit?: boolean;
  };
  "stock-weights": { readonly wirings: readonly WiringPair[]; readonly isAudit?: boolean };
  "weights-rewired": { readonly wirings: readonly WiringPair[]; readonly isCompared: boolean };
  "db-weights-changed": {
    readonly db: Readonly<Record<Side, DbWeights>>;
    /** What the prices alone do to each call that uses storage, in percent, ascending. */
    readonly moves: readonly number[];
  };
  "limits-changed": { readonly limits: Readonly<Record<Side, OwnLimits>> };
  "not-in-benchmarks": object;
}

export function wiringFindings(comparison: Comparison): Finding[] {
  const ofRuntimes = comparison.runtimePairs.flatMap((pair) => [
    ...changedWiring(pair, comparison),
    ...changedPrices(pair, comparison),
    ...changedLimits(pair),
  ]);
  const unlisted = isOneSided(comparison)
    ? comparison.files.filter(({ usage }) => usage.use === "used" && usage.isUnlisted)
    : [];
  return [
    ...unusedWeights(comparison),
    ...ofRuntimes,
    ...unlisted.map(
      (file): Finding => ({ kind: "not-in-benchmarks", severity: "warning", size: 0, ...aboutFile(file) }),
    ),
  ];
}

function unusedWeights(comparison: Comparison): Finding[] {
  const byPath = new Map(comparison.files.map((file) => [file.file, file]));
  const isAudit = isOneSided(comparison);
  const moved = new Set(comparison.rows.flatMap(({ change, source }) => (change === "unchanged" ? [] : source)));
  const isWritten = (file: ComparedFile | undefined): boolean =>
    file !== undefined &&
    !file.isIdentical &&
    (moved.has(file) || (!file.isSameRun && asParsed(file.new)?.header !== undefined));
  const unused = comparison.files.filter(
    (file) =>
      file.usage.use === "unused" && asParsed(file.new) && isWritten(file) && !/^frame_benchmarking/.test(file.pallet),
  );
  // These come with a template or a run of all benchmarks, and mislead nobody.
  const isHarmless = ({ runtime, usage: { instead = [] }, new: content }: ComparedFile): boolean =>
    runtime === PALLETS_OWN
      ? isAudit || (instead.length > 0 && instead.every((path) => isWritten(byPath.get(path))))
      : definitionsOf(content).every(({ name }) => /\.(read|write)$/.test(name));
  const groups = groupBy(unused, isHarmless);
  const findings = (groups.get(false) ?? []).map((file): Finding => {
    const instead = (file.usage.instead ?? []).map((path) => ({
      file: path,
      date: asParsed(byPath.get(path)?.new)?.header?.date,
    }));
    return { kind: "unused-weights", severity: "warning", size: instead.length, instead, isAudit, ...aboutFile(file) };
  });
  const harmless = groups.get(true);
  return harmless
    ? [
        ...findings,
        { kind: "unused-weights", severity: "note", size: 0, instead: [], isAudit, ...aboutChange(harmless) },
      ]
    : findings;
}

function placeAt({ file }: Spot, runtime: string, pallet: string): Place {
  return { file, runtime, folder: runtime, pallet };
}

function isStock({ source }: Wiring): boolean {
  return source === "unit" || source === "test" || source === "outside";
}

export function rateText({ flatRate }: Wiring): string {
  return Object.values(flatRate ?? {}).join(" ");
}

/** Its time doubled or halved. */
function isRateFarOff({ flatRate: old }: Wiring, { flatRate: next }: Wiring): boolean {
  if (!old || !next || "code" in old || "code" in next || old.time === next.time) return false;
  return next.time >= 2n * old.time || old.time >= 2n * next.time;
}

function changedWiring(pair: RuntimePair, comparison: Comparison): Finding[] {
  const { folder } = pair;
  const byPath = new Map(comparison.files.map((file) => [file.file, file]));
  const isSame = (old: Wiring, next: Wiring): boolean => {
    if (old.flatRate && next.flatRate) return rateText(old) === rateText(next);
    const isFollowed =
      next.file !== undefined && byPath.get(next.file)?.before?.path === old.file && old.type === next.type;
    const headOf = ({ type }: Wiring): string | undefined => pathsIn(type)[0]?.at(-1);
    const isSameFile =
      isFollowed || (old.file === next.file && (old.source === "file" || headOf(old) === headOf(next)));
    // What could not be resolved on one side may well be what it was.
    if (old.source === "unknown" || next.source === "unknown") return old.type === next.type;
    return old.source === next.source && old.wrapper === next.wrapper && isSameFile;
  };
  const pairs = pairWirings(pair);
  const findings = pairs.flatMap((each): Finding[] => {
    const { old, new: next } = each;
    if (!old || isSame(old, next)) return [];
    const where = {
      ...aboutFile(placeAt(next.at, folder, next.pallet)),
      line: next.at.line,
      cause: `${next.pallet}.${next.slot}`,
      size: 0,
      wirings: [each],
    };
    const wasOwn = old.source === "file" && byPath.get(old.file ?? "")?.runtime !== PALLETS_OWN;
    if (wasOwn && isStock(next)) return [{ kind: "stock-weights", severity: "warning", ...where }];
    const isCompared =
      !next.flatRate && old.file !== undefined && byPath.get(next.file ?? "")?.before?.path === old.file;
    return [{ kind: "weights-rewired", severity: isRateFarOff(old, next) ? "warning" : "note", isCompared, ...where }];
  });
  // A fixed charge per instruction, or no extensions, is a choice and no oversight.
  const added = pairs.filter(
    ({ old, new: next }) => !old && isStock(next) && !/^(Weigher|WeightPerGas)$/.test(next.slot),
  );
  const places = added.map(({ new: next }) => placeAt(next.at, folder, next.pallet));
  const isAudit = isOneSided(comparison);
  if (added.length > 0)
    findings.push({
      kind: "stock-weights",
      severity: "note",
      size: added.length,
      wirings: added,
      isAudit,
      ...aboutRuntime(folder, places),
    });
  return findings;
}

function aboutSystem(folder: string, at: Spot): Whereabouts {
  return { ...aboutRuntime(folder, [placeAt(at, folder, "frame_system")]), line: at.line };
}

function changedPrices({ folder, old, new: next }: RuntimePair, { rows }: Comparison): Finding[] {
  if (!old || !("read" in old.db) || !("read" in next.db) || sameDb(old.db, next.db)) return [];
  const db = { old: old.db, new: next.db };
  const moves = rows.flatMap((row) => {
    const [own, at] = [row.new?.function, row.measures.time?.at];
    if (row.pricing.own.new?.wirings !== next.wirings || !own || !at || !row.old || isDisabled(own)) return [];
    if (row.source.usage.use === "unused" || isInstruction(row)) return [];
    return percentChange(costAt(own.cost, "time", db.old, at), costAt(own.cost, "time", db.new, at)) || [];
  });
  return [
    {
      kind: "db-weights-changed",
      severity: "warning",
      size: moves.length,
      db,
      moves: moves.sort((a, b) => a - b),
      ...aboutSystem(folder, next.db.at),
    },
  ];
}

function changedLimits({ folder, old, new: next }: RuntimePair): Finding[] {
  if (!old || !("block" in old.limits) || !("block" in next.limits)) return [];
  const limits = { old: old.limits, new: next.limits };
  const ids =
    limits.old.pov === "unknown" || limits.new.pov === "unknown" ? (["time"] as const) : (["time", "proof"] as const);
  const moves = (["block", "extrinsic"] as const).flatMap((kind) =>
    ids.flatMap((id) => {
      const [before, after] = [limits.old[kind], limits.new[kind]].map((each) => each && Number(each[id] ?? U64_MAX));
      // A new benchmark of `base_extrinsic` moves the extrinsic's limit by a hair.
      return before && after !== undefined && Math.abs(after / before - 1) > (kind === "block" ? 0 : 0.005)
        ? after / before
        : [];
    }),
  );
  if (moves.length === 0) return [];
  const severity = moves.some((ratio) => ratio < 1) ? "warning" : "note";
  return [
    { kind: "limits-changed", severity, size: -Math.min(...moves), limits, ...aboutSystem(folder, next.limits.at) },
  ];
}
