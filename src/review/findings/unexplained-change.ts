// Code that changed while no row's value did. Thanks to these two kinds, a review without findings has seen all of a
// change.

import { isOneSided } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { baseName, type Place } from "../../model/location.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { codeOf, withoutLayout } from "../../parse/rust/scan.ts";
import { type Account, accountFor, type Edit } from "./support/accounting.ts";
import { bearingEdits } from "./support/bearing.ts";
import { isShownByCalls } from "./support/call-edits.ts";
import { type Evidence, sharedWork } from "./support/evidence.ts";
import { followsFromUpgrade } from "./support/faults.ts";
import { samePalletOfFile } from "./support/merge-by.ts";
import { functionNameOf, newProblemsOf } from "./support/new-problems.ts";
import type { Detected, NoFigures, Rule } from "./support/rule.ts";
import { joinChanges, substanceOf } from "./support/trace-change.ts";
import { type Unfollowed, unfollowedChanges } from "./support/unfollowed.ts";
import { aboutChange, aboutFile } from "./support/whereabouts.ts";

interface Figures {
  readonly edits: readonly Edit[];
  /** Those of the edits that can bear on a charge. Without any, the finding is a note. */
  readonly bearing: readonly Edit[];
  /** Set if the edits lie outside the weight files, in code that something without numbers leads to. */
  readonly unfollowed?: readonly Unfollowed[];
}

interface EditedFile extends Figures {
  readonly place: Place;
}

export const unexplainedChange: Rule<Figures> = {
  reads: "compared-values",
  detect(evidence) {
    if (isOneSided(evidence.comparison)) return [];
    const weightFiles = accounts(evidence).filter(({ edits }) => edits.length > 0);
    const files = [...weightFiles, ...filesWithEditedAnnotations(evidence)];
    // The same edit is often made to each runtime's copy of a file, and is then one finding.
    const copies = [...groupBy(files, signatureOf).values()].map(findingForCopies);
    const reported = weightFiles.filter(({ edits, bearing }) => bearing.length === edits.length);
    return [...copies, ...findingsForUnfollowed(evidence, new Set(reported.map(({ place }) => place.file)))];
  },
  substance: ({ edits, unfollowed }) =>
    unfollowed ? substanceOf(joinChanges(unfollowed)) : edits.map((edit) => [edit.name, codeOn("new", edit)]),
  edits: ({ edits, bearing }) => (bearing.length > 0 ? bearing : edits),
  mergeBy(finding) {
    if (finding.unfollowed) return undefined;
    // A new template changes the imports of every file that it writes.
    if (finding.edits.every(({ what }) => what === "use")) return "imports";
    return samePalletOfFile(finding);
  },
  fault: ({ unfollowed }) => unfollowed && followsFromUpgrade(joinChanges(unfollowed)),
  passesFilters: "by-file",
  isNoteInUnusedFiles: true,
  isNoNews: ({ bearing, unfollowed }) => bearing.length === 0 && !unfollowed,
  tableMisses: "code",
};

/** The code changed, and every formula is known to have stayed the same. */
export const respelled: Rule<NoFigures> = {
  reads: "compared-values",
  detect(evidence) {
    const places = accounts(evidence).flatMap(({ place, isRespelled }) => (isRespelled ? place : []));
    return places.length > 0 ? [{ severity: "note", size: 0, ...aboutChange(places) }] : [];
  },
  isNoNews: () => true,
};

/** One for each changed weight file. What can no longer be read has a finding of its own, and is left out here. */
const accounts = sharedWork(({ comparison }): (Account & EditedFile)[] => {
  if (isOneSided(comparison)) return [];
  const rowsByFile = groupBy(comparison.rows, ({ source }) => source);
  return comparison.files.flatMap((file) => {
    // Whatever still used a deleted file has changed too, and is reported there.
    if (file.isIdentical || !file.new) return [];
    const problems = newProblemsOf(file);
    if (problems.some(({ extrinsic }) => extrinsic === null)) return [];
    const account = accountFor(file, rowsByFile.get(file) ?? [], new Set(problems.map(functionNameOf)));
    return { place: file, ...account, bearing: bearingEdits(file, account.edits) };
  });
});

const WHAT_IS_EDITED = { attribute: "annotation", default: "fn", body: "body" } as const;

/** The bodies of a file are a finding of their own, so that they leave the digest of its annotations alone. */
function filesWithEditedAnnotations(evidence: Evidence): EditedFile[] {
  const unseen = evidence.comparison.annotationEdits.filter((edit) => !isShownByCalls(edit, evidence));
  return [...groupBy(unseen, (edit) => `${edit.new.kind === "body"} ${edit.new.path}`).values()].map((ofFile) => {
    const file = ofFile[0]?.new.path ?? "";
    const edits = ofFile.map((edit) => ({ ...edit, what: WHAT_IS_EDITED[edit.new.kind], name: edit.new.name }));
    const place = { file, runtime: "", folder: "", pallet: baseName(file.replace(/\/src\/.*/, "")) };
    return { place, edits, bearing: edits };
  });
}

function codeOn(side: Side, edit: Edit): string {
  return withoutLayout(codeOf(edit[side]?.text ?? ""));
}

function signatureOf({ place, edits }: EditedFile): string {
  return place.pallet + edits.flatMap((edit) => SIDES.map((side) => codeOn(side, edit))).join("\0");
}

function findingForCopies(copies: readonly EditedFile[]): Detected<Figures> {
  const places = copies.map(({ place }) => place);
  const edits = copies[0]?.edits ?? [];
  const bearing = copies.find((copy) => copy.bearing.length > 0)?.bearing ?? [];
  const severity = bearing.length > 0 ? "warning" : "note";
  const seen = { severity, size: edits.length * places.length, edits, bearing } as const;
  const [first] = places;
  const what = edits[0]?.what;
  if (!first || places.length > 1) return { ...seen, ...aboutChange(places, first?.file) };
  return { ...seen, ...aboutFile(first), cause: what === "annotation" || what === "body" ? what : undefined };
}

/** One edit is one finding, however many pallets and runtimes lead to it. `reported` are the files that have one already. */
function findingsForUnfollowed(evidence: Evidence, reported: ReadonlySet<string>): Detected<Figures>[] {
  const isReported = (edit: Edit): boolean => reported.has((edit.new ?? edit.old)?.path ?? "");
  const changes = unfollowedChanges(evidence).filter(({ edits }) => edits.length === 0 || !edits.every(isReported));
  const causeOf = (change: Unfollowed): unknown =>
    substanceOf(change).length > 0 ? substanceOf(change).join() : change;
  return [...groupBy(changes, causeOf).values()].flatMap((unfollowed) => {
    const [first, second] = unfollowed;
    if (!first) return [];
    const places = unfollowed.map(({ place }) => place);
    const cause = `${first.place.pallet}.${first.start.name}`;
    const where = second ? aboutChange(places, `${first.place.file}:${cause}`) : { ...aboutFile(first.place), cause };
    const { edits, line } = first;
    return { severity: "warning", size: places.length, edits, bearing: edits, unfollowed, ...where, line };
  });
}
