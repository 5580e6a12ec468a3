// A rule is all that the review knows about one kind of finding: how to detect it, and how to treat what was detected.

import type { MeasureId } from "../../../model/measures.ts";
import type { Side } from "../../../model/revision.ts";
import type { Severity } from "../../../model/settings.ts";
import type { Edit } from "./accounting.ts";
import type { Evidence } from "./evidence.ts";
import type { Whereabouts } from "./whereabouts.ts";

export interface Judgement {
  readonly severity: Severity;
  /** The old side had the same trouble, so this change did not bring it. */
  readonly isExisting?: boolean;
  /** Among findings of one kind and severity, a larger size is shown first. */
  readonly size: number;
}

/** What a detector reports. `Figures` are the facts that the kind's wording needs. */
export type Detected<Figures> = Figures & Judgement & Whereabouts;

/** One thing that is wrong, and that several findings may report. */
export interface Fault {
  readonly id: string;
  /** The findings with the lowest rank tell it best. */
  readonly rank: number;
}

export interface SourceLine {
  readonly side: Side;
  readonly path: string;
  readonly line: number;
}

export interface Rule<Figures> {
  /**
   * What the detector looks at. This decides whether its findings can be kept when the reader picks another method.
   * - `files`: headers, source, wiring or `weightdiff.toml`. The method has no effect.
   * - `formulas`: the rows' formulas and worst cases. The method only decides which functions get a row.
   * - `compared-values`: a row's `measures` or `change`, or the drift. The method decides these.
   */
  readonly reads: "files" | "formulas" | "compared-values";
  readonly detect: (evidence: Evidence) => Detected<Figures>[];
  /**
   * For a kind that holds one runtime against others. It is asked when only the runtimes that the change affects were
   * read, and tells whether the rest could alter its findings. If so, everything is read.
   */
  readonly needsOtherRuntimes?: (evidence: Evidence) => boolean;

  /**
   * Findings of one severity for which this gives the same text are merged into one. The text goes into the merged
   * finding's fingerprint, so it must hold no figure. A finding for which there is no text stays alone.
   */
  readonly mergeBy?: (finding: Detected<Figures>) => string | undefined;
  /** If `mergeBy` changes, its released form stays here, since users keep those fingerprints in their files. */
  readonly releasedMergeBy?: (finding: Detected<Figures>) => string;
  /** A merged finding's fingerprint holds its severity. For a kind that has become graver, this gives the released one. */
  readonly releasedSeverity?: (finding: Detected<Figures>) => Severity;
  /** Set if findings of other kinds can come of the same fault. Only those that tell it best keep their severity. */
  readonly fault?: (finding: Detected<Figures>) => Fault | readonly Fault[] | undefined;
  /** Tells apart the fingerprints of several findings about one function. Once released, it must not change. */
  readonly fingerprintPart?: (finding: Detected<Figures>) => string;

  /** No entry in `weightdiff.toml` can accept it. */
  readonly cannotBeAccepted?: boolean;
  /**
   * What the change did, for a kind where a later change can do something else in the same place. An `accept` entry
   * holds a digest of these values, and so accepts only the change that was reviewed. Once released, they must not
   * change.
   */
  readonly substance?: (finding: Detected<Figures>) => unknown[];
  /** The values that are too large. An `accept` entry records them, and stops applying once they have grown. */
  readonly excess?: (finding: Detected<Figures>) => Readonly<Record<MeasureId, bigint>>;

  /** The changed code that it is about, if any. The page shows each edit as a diff, and the summary links to it. */
  readonly edits?: (finding: Detected<Figures>) => readonly Edit[];
  /** The lines that it is about, if it has several and no `edits`. */
  readonly lines?: (finding: Detected<Figures>) => SourceLine[];

  /**
   * When a finding without a row passes the filters by name. By default, it passes if a row of one of its files does.
   * - `by-file`: if a file's own name passes, because no row shows what the finding is about.
   * - `by-runtime`: also if any row of its runtime passes, because it bears on every call there.
   * - `always`: the filters never hide it.
   */
  readonly passesFilters?: "by-file" | "by-runtime" | "always";
  /** `weightdiff.toml` asks for it by name, so it keeps its severity in a pallet that no runtime has. */
  readonly isAskedFor?: boolean;
  /** It is lowered to a note if no runtime uses any of its files. */
  readonly isNoteInUnusedFiles?: boolean;
  /** Whether it keeps the verdict from being routine although it is only a note. */
  readonly needsLookAsNote?: (finding: Detected<Figures>) => boolean;
  /** It puts the chain itself at risk, so the verdict names it before the moves of any calls. */
  readonly endangersChain?: (finding: Detected<Figures>) => boolean;
  /** It changes what every call of its runtime pays, so the verdict names it before the moves of that runtime's calls. */
  readonly movesEveryCall?: (finding: Detected<Figures>) => boolean;
  /** It says that a part of the change was not seen. That makes the verdict incomplete, and not blocked. */
  readonly isGap?: boolean;
  /** It shows that a value which held at the point compared may have moved elsewhere. The verdict allows for that. */
  readonly doubtsPointCompared?: boolean;
  /** `--fail-on` ignores it. */
  readonly failsNoGate?: boolean;
  /** A change that brings only such findings gets no new comment on its pull request. */
  readonly isNoNews?: (finding: Detected<Figures>) => boolean;
  /** The kind of change that it reports, if a plain table cannot show that. The command then prints the finding too. */
  readonly tableMisses?: "prices" | "code";
  /** Whether it can only be detected by reading files that the change leaves alone. The comment leaves these out. */
  readonly needsUnchangedFiles?: (finding: Detected<Figures>) => boolean;
}

/** For a kind whose wording needs no more than where the finding is. */
export type NoFigures = object;
