import type { ReactNode } from "react";
import type { Row } from "../../compare/types.ts";
import { showRow } from "../state/store.ts";

/** Leads from one open row to another. */
export function RowButton({ row }: { row: Row }): ReactNode {
  return (
    <button
      type="button"
      className="quiet row-button"
      title={row.call ? "Open this call's row" : "Open its row"}
      onClick={() => showRow(row.key)}
    >
      {row.extrinsic}
    </button>
  );
}
