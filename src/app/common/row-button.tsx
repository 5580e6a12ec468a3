import type { ReactNode } from "react";
import type { Row } from "../../compare/types.ts";
import { showRow } from "../state/store.ts";
import { focusRows } from "./rows-focus.ts";

/** Leads from one open row to another. */
export function RowButton({ row }: { row: Row }): ReactNode {
  const open = (): void => {
    showRow(row.key);
    // This button goes with the row that it is in.
    focusRows();
  };
  return (
    <button
      type="button"
      className="quiet row-button"
      title={row.call ? "Open this call's row" : "Open its row"}
      onClick={open}
    >
      {row.extrinsic}
    </button>
  );
}
