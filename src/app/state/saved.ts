// The comparison that a saved report holds. On the site there is none.

import type { Settings } from "../../model/settings.ts";
import { REPORT_DATA_ID, readReport } from "../../pipeline/saved-report.ts";
import type { Loaded } from "../worker/job.ts";
import { analysisOf } from "../worker/lazy-analysis.ts";
import { DEFAULT_LINK, LINK_VERSION, writeQuery } from "./link.ts";

export const IS_SAVED: boolean = import.meta.env.MODE === "report";

/** Its query says how it opens. */
export async function openSaved(): Promise<{ loaded: Loaded; query: string }> {
  const { pair, files, subject, view } = await readReport(document.getElementById(REPORT_DATA_ID)?.textContent ?? "");
  return {
    loaded: {
      kind: "comparison",
      content: await analysisOf(pair, files),
      subject: { ...subject, isOutdated: false },
      isLocal: false,
    },
    query: typeof view === "string" ? view : queryOf(view),
  };
}

function queryOf({ db, blockLimits: limits, ranges, ...rest }: Settings): string {
  return writeQuery({
    ...DEFAULT_LINK,
    ...rest,
    version: LINK_VERSION,
    db: typeof db === "string" ? "" : `${db.read}ps,${db.write}ps`,
    blockLimits: limits === "runtime" ? "" : `${limits.time}ps,${limits.proof === null ? "none" : `${limits.proof}B`}`,
    ranges: Array.from(ranges, ([name, { min, max }]) => `${name}=${min}..${max}`).join(),
  });
}
