import { memo, type ReactNode } from "react";
import type { Comparison } from "../../compare/types.ts";
import { plural } from "../../model/number-text.ts";
import { describeCaveats } from "../../report/settings-text.ts";
import { Notice } from "../common/notice.tsx";
import { IS_SAVED } from "../state/saved.ts";
import { setLink } from "../state/store.ts";

/** What the figures leave out, or stand in for. */
export const Caveats = memo(function Caveats({ comparison }: { comparison: Comparison }): ReactNode {
  return (
    <>
      {describeCaveats(comparison).map((caveat) => (
        <Notice key={caveat} text={caveat} />
      ))}
      {comparison.unreadFiles > 0 && (
        <Notice
          text={`${plural(comparison.unreadFiles, "file")} identical on both sides, not downloaded and not in the counts.`}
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
