// A table of text, before it is written as Markdown, CSV or terminal text.

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** For each column, whether it holds numbers. Such a column is aligned to the right. */
  readonly numeric: readonly boolean[];
}

/** What a table's change column says where it has no percentage. Scripts match these words. */
export const CHANGE_WORDS = {
  added: "Added",
  removed: "Removed",
  changed: "Changed",
  unchanged: "Unchanged",
  disabled: "Disabled",
  enabled: "Enabled",
  fromZero: "from 0",
  problem: "ERROR",
};
