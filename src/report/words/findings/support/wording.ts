// What one kind of finding says of itself. `words/finding.ts` puts the parts together.

import type { Comparison } from "../../../../compare/types.ts";
import type { Finding, FindingKind } from "../../../../review/finding.ts";

/**
 * A text follows one name or several, as in "`buy` and 2 more calls are over budget". It is written for one name, and
 * an opening "is", "has" or "was" is put in the plural as needed. A `clause` stands alone.
 */
export type VerdictWords = string | { readonly clause: string };

/**
 * `seen` and `short` continue a sentence that starts with the name of the function, the file or the runtime. For a
 * finding about the whole change there is no such name, so they are a sentence of their own. Nothing is escaped here,
 * and names go in `code` spans.
 */
export interface Wording<K extends FindingKind> {
  readonly title: string;
  /**
   * Its words in the verdict, which a newcomer must understand. A kind that is only ever a plain note needs none.
   */
  readonly verdict?: string | ((finding: Finding<K>) => VerdictWords);
  /**
   * What was seen, as one clause or as several, the most important first. The long form has them all, and the short
   * form as many as fit its line.
   */
  readonly seen: (finding: Finding<K>, comparison: Comparison) => string | readonly string[];
  /**
   * A whole sentence about the members of a merged finding. Without it, the first member is described, and the others
   * are named after "likewise".
   */
  readonly seenTogether?: (members: readonly Finding<K>[], comparison: Comparison) => string;
  /** The short form, for when even the first clause is too long for a line. Without it, that clause is cut off. */
  readonly short?: (finding: Finding<K>, comparison: Comparison) => string;
  /** Why it matters, and what to do. Only the long form has it. */
  readonly advice?: string | ((finding: Finding<K>) => string);
  /** The summary shows it outside its folds, even as a note. */
  readonly isAlwaysInSight?: boolean;
}
