// Pairs the weight annotations of the changed files.

import { groupBy } from "../model/group-by.ts";
import { baseName } from "../model/location.ts";
import type { Annotation } from "../parse/substrate/annotations.ts";
import type { AnnotationEdit, SnapshotPair } from "./types.ts";

/** A call that is only added or removed has no edit. One that moved to another file is followed if its name tells. */
export function editedAnnotations({ old, new: next }: SnapshotPair): AnnotationEdit[] {
  const open = { old: new Set(old?.annotations), new: new Set(next?.annotations) };
  const edits: AnnotationEdit[] = [];
  const crateOf = ({ path }: Annotation): string => baseName(path.replace(/\/src\/.*/, ""));
  for (const scopeOf of [({ path }: Annotation) => path, crateOf]) {
    const keyOf = (each: Annotation): string => `${scopeOf(each)} ${each.name} ${each.isDefault}`;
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
  return edits;
}
