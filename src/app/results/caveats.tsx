import { memo, type ReactNode } from "react";
import type { View } from "../../compare/view.ts";
import { plural } from "../../model/number-text.ts";
import { describeCaveats } from "../../report/words/settings.ts";
import { Notice } from "../common/notice.tsx";
import { IS_SAVED } from "../state/saved.ts";
import { setLink } from "../state/store.ts";

interface Props {
  readonly caveats: readonly string[];
  readonly unreadFiles: number;
  readonly isReadingRest?: boolean;
}

/** A default that stands in for a runtime without a listed row bears on no figure in sight, and is left out. */
export function caveatsInSight({ comparison, rows }: View): string[] {
  const listed = new Set(rows.map(({ row }) => row.runtime));
  const pricing = new Map([...comparison.pricing].filter(([runtime]) => listed.has(runtime)));
  return describeCaveats({ ...comparison, pricing });
}

/** What the figures leave out, or stand in for. */
export const Caveats = memo(function Caveats({ caveats, unreadFiles, isReadingRest }: Props): ReactNode {
  return (
    <>
      {caveats.map((caveat) => (
        <Notice key={caveat} text={caveat} />
      ))}
      {isReadingRest && (
        <Notice text="Reading the files that this change cannot affect, for the counts and older findings…" />
      )}
      {!isReadingRest && unreadFiles > 0 && (
        <Notice
          text={`${plural(unreadFiles, "file")} that this change cannot affect: not downloaded, and not in the counts.`}
        >
          {!IS_SAVED && (
            <button type="button" onClick={() => setLink({ readIdentical: true })}>
              Load identical files
            </button>
          )}
        </Notice>
      )}
    </>
  );
});
