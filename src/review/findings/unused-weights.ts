// The change writes a weight file that no runtime uses. In an audit, every such file counts.

import { type ComparedFile, isOneSided, type Row } from "../../compare/types.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import { asParsed, definitionsOf } from "../../model/weight-file.ts";
import { filesByPath } from "./support/evidence.ts";
import { disusedFile } from "./support/faults.ts";
import { samePalletOfFile } from "./support/merge-by.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { hasNewHeader } from "./support/runs.ts";
import { aboutChange, aboutFile } from "./support/whereabouts.ts";

const NOTABLE_PERCENT = 1;

interface Figures {
  /** The files that are charged in its place. */
  readonly instead: readonly { readonly file: string; readonly date?: string }[];
  readonly isAudit: boolean;
}

export const unusedWeights: Rule<Figures> = {
  reads: "compared-values",
  detect(evidence) {
    const { comparison } = evidence;
    const files = filesByPath(evidence);
    const isAudit = isOneSided(comparison);
    const withChangedRows = new Set(
      comparison.rows.filter((row) => row.change !== "unchanged").map((row) => row.source),
    );
    const withMovedRows = new Set(comparison.rows.filter(hasMovedNotably).map((row) => row.source));
    const isWritten = (file: ComparedFile | undefined): boolean =>
      file !== undefined && !file.isIdentical && (withChangedRows.has(file) || hasNewHeader(file));
    // These come with a template or with a run of all benchmarks, and mislead nobody.
    const isHarmless = (file: ComparedFile): boolean => {
      if (file.runtime !== PALLETS_OWN) return holdsOnlyDbWeights(file);
      const { instead = [] } = file.usage;
      return isAudit || (instead.length > 0 && instead.every((path) => isWritten(files.get(path))));
    };
    const findingFor = (file: ComparedFile): Detected<Figures> => {
      const dateOf = (path: string): string | undefined => asParsed(files.get(path)?.new)?.header?.date;
      const instead = (file.usage.instead ?? []).map((path) => ({ file: path, date: dateOf(path) }));
      const severity = hasNewHeader(file) || withMovedRows.has(file) ? "warning" : "note";
      return { severity, size: instead.length, instead, isAudit, ...aboutFile(file) };
    };

    const unused = comparison.files.filter((file) => isUnusedWeightFile(file) && isWritten(file));
    const harmless = unused.filter(isHarmless);
    const findings = unused.filter((file) => !isHarmless(file)).map(findingFor);
    if (harmless.length > 0)
      findings.push({ severity: "note", size: 0, instead: [], isAudit, ...aboutChange(harmless) });
    return findings;
  },
  mergeBy: samePalletOfFile,
  fault: ({ places }) => disusedFile(places[0]?.file, 1),
};

/** The baseline of `frame_benchmarking` is not meant to be used. */
function isUnusedWeightFile({ usage, new: content, pallet }: ComparedFile): boolean {
  return usage.use === "unused" && asParsed(content) !== undefined && !pallet.startsWith("frame_benchmarking");
}

/** An edit that hardly changes a number would make no difference in a used file either. */
function hasMovedNotably({ change, measures }: Row): boolean {
  if (change !== "changed") return change !== "unchanged";
  return Object.values(measures).some((each) => Math.abs(each?.percent ?? 0) >= NOTABLE_PERCENT);
}

function holdsOnlyDbWeights(file: ComparedFile): boolean {
  return definitionsOf(file.new).every(({ name }) => /\.(read|write)$/.test(name));
}
