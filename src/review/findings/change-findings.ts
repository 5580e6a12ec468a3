// Findings about changes that no row can show. With these, a review without findings has seen all of a change.

import type { ComparedFile, Comparison, Problem } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { baseName, type Place } from "../../model/location.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { asParsed, definitionsOf, type FileFault, faultsOf } from "../../model/weight-file.ts";
import { codeOf, withoutLayout } from "../../parse/rust/scan.ts";
import { aboutChange, aboutFile, type Finding } from "../finding.ts";
import { accountFor, type Edit } from "./support/accounting.ts";

export interface ChangeFigures {
  unreadable: { readonly problems: readonly Problem[] };
  "unexplained-change": { readonly edits: readonly Edit[] };
  respelled: object;
}

export function changeFindings(comparison: Comparison): Finding[] {
  if (!comparison.old || !comparison.new) return [];
  const findings: Finding[] = [];
  const unexplained: Unexplained[] = [];
  const respelled: Place[] = [];
  const rowsByFile = groupBy(comparison.rows, ({ source }) => source);
  for (const file of comparison.files) {
    if (file.isIdentical) continue;
    const problems = file.problems.filter((problem) => isNewTrouble(problem, file));
    if (problems.length > 0)
      findings.push({ kind: "unreadable", severity: "error", size: problems.length, problems, ...aboutFile(file) });
    if (problems.some(({ extrinsic }) => extrinsic === null)) continue;
    const excused = new Set(problems.map(functionOf));
    const { edits, isRespelled } = accountFor(file, rowsByFile.get(file) ?? [], excused);
    if (edits.length > 0) unexplained.push({ place: file, edits });
    if (isRespelled) respelled.push(file);
  }
  for (const [file, own] of groupBy(comparison.annotationEdits, (edit) => edit.new.path)) {
    const edits = own.map((edit): Edit => ({ ...edit, what: "annotation", name: edit.new.name }));
    unexplained.push({
      place: { file, runtime: "", folder: "", pallet: baseName(file.replace(/\/src\/.*/, "")) },
      edits,
    });
  }
  for (const same of groupBy(unexplained, signatureOf).values()) findings.push(unexplainedChange(same));
  if (respelled.length > 0) findings.push({ kind: "respelled", severity: "note", size: 0, ...aboutChange(respelled) });
  return findings;
}

interface Unexplained {
  readonly place: Place;
  readonly edits: readonly Edit[];
}

/** The same edit is often made to each runtime's copy of a file. */
function signatureOf({ place, edits }: Unexplained): string {
  return (
    place.pallet +
    edits.flatMap((edit) => SIDES.map((side) => withoutLayout(codeOf(edit[side]?.text ?? "")))).join("\0")
  );
}

function unexplainedChange(same: readonly Unexplained[]): Finding {
  const [places, edits] = [same.map(({ place }) => place), same[0]?.edits ?? []];
  const cause = edits[0]?.what === "annotation" ? "annotation" : undefined;
  const where =
    places[0] && places.length === 1 ? { ...aboutFile(places[0]), cause } : aboutChange(places, places[0]?.file);
  return { kind: "unexplained-change", severity: "warning", size: edits.length * places.length, edits, ...where };
}

function functionOf({ extrinsic }: Problem): string {
  return extrinsic?.split("::").at(-1)?.split(".")[0] ?? "";
}

/** Damage that the old side did not have, or a function that had a number and has none now. */
function isNewTrouble(problem: Problem, file: ComparedFile): boolean {
  const name = functionOf(problem);
  const faultsIn = (side: Side): readonly FileFault[] =>
    name ? (asParsed(file[side])?.broken.filter((each) => each.name === name) ?? []) : faultsOf(file[side]);
  const isDamaged = (side: Side): boolean =>
    faultsIn(side).some((fault) => fault.message === problem.message && fault.isDamage);
  if (problem.side !== "old" && isDamaged("new") && !isDamaged("old")) return true;
  const definitions = definitionsOf(file.old).filter((each) => each.name.split(".")[0] === name);
  const isTwice = new Set(definitions.map(({ owner, name: own }) => owner + own)).size < definitions.length;
  return definitions.length > 0 && !isTwice && faultsIn("old").length + faultsOf(file.old).length === 0;
}
