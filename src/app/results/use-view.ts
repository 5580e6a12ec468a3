import { useDeferredValue, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import { compareRevisions } from "../../compare/compare.ts";
import { type Filters, type View, viewOf } from "../../compare/view.ts";
import { UserError } from "../../model/errors.ts";
import { DB_PRESETS, parseDbWeights } from "../../model/measures.ts";
import type { RevisionPair } from "../../model/revision.ts";
import type { Link } from "../state/link.ts";
import { usePage } from "../state/store.ts";

function filtersOf({ text, pallet, extrinsic, runtime, kinds, threshold, unit, band, only, sort }: Link): Filters {
  return { text, pallet, extrinsic, runtime, kinds, threshold, unit, band, only, sort };
}

/** While a regex is invalid, the view is that of the other filters. */
export function useView(pair: RevisionPair): { view: View; filterError?: string } {
  const [method, db, followRenames] = usePage(
    useShallow(({ link }) => [link.method, link.db, link.followRenames] as const),
  );
  // Deferred, so that typing is never held up by the table.
  const filters = useDeferredValue(usePage(useShallow(({ link }) => filtersOf(link))));
  const comparison = useMemo(
    () => compareRevisions(pair, { method, db: parseDbWeights(db) ?? DB_PRESETS.rocksdb, followRenames }),
    [pair, method, db, followRenames],
  );
  return useMemo(() => {
    try {
      return { view: viewOf(comparison, filters) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { view: viewOf(comparison, { ...filters, pallet: "", extrinsic: "" }), filterError: error.message };
    }
  }, [comparison, filters]);
}
