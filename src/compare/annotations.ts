// Pairs the weight annotations of the changed files.

import { groupBy } from "../model/group-by.ts";
import { baseName } from "../model/location.ts";
import { otherSide, SIDES, type Side } from "../model/revision.ts";
import type { Annotation } from "../parse/substrate/annotations.ts";
import type { AnnotationEdit, SnapshotPair } from "./types.ts";

/** A call that is only added or removed has no edit. One that moved to another file is followed if its name tells. */
export function editedAnnotations({ old, new: next }: SnapshotPair): AnnotationEdit[] {
  const open = { old: new Set(old?.annotations), new: new Set(next?.annotations) };
  const edits: AnnotationEdit[] = [];
  for (const scopeOf of [({ path }: Annotation) => path, crateOf]) {
    const keyOf = (each: Annotation): string => `${scopeOf(each)} ${each.name} ${each.kind} ${each.owner}`;
    const earlier = groupBy(open.old, keyOf);
    for (const [key, own] of groupBy(open.new, keyOf)) {
      for (const [index, after] of own.entries()) {
        const before = earlier.get(key)?.[index];
        if (!before) continue;
        open.old.delete(before);
        open.new.delete(after);
        if (before.code !== after.code) edits.push({ old: before, new: after });
      }
    }
  }
  return edits.filter((edit) => edit.new.kind !== "body" || !isMoveOfCode(edit, open));
}

/** What the function no longer names is in a function that is new, and what it now names was in one that is gone. */
function isMoveOfCode(edit: AnnotationEdit, unpaired: Record<Side, ReadonlySet<Annotation>>): boolean {
  const namesIn = ({ code }: Annotation): string[] => code.split(",").filter(Boolean);
  return SIDES.every((side) => {
    const other = otherSide(side);
    const bodies = [...unpaired[other]].filter(
      (each) => each.kind === "body" && crateOf(each) === crateOf(edit[other]),
    );
    const elsewhere = new Set([edit[other], ...bodies].flatMap(namesIn));
    return namesIn(edit[side]).every((name) => elsewhere.has(name));
  });
}

function crateOf({ path }: Annotation): string {
  return baseName(path.replace(/\/src\/.*/, ""));
}
