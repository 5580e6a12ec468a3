// Apart from the view, so that the first screen can read a link without loading the rest.

export const HISTORY_COLUMNS = [
  "moved",
  "creep",
  "net",
  "total",
  "step",
  "last",
  "runtime",
  "pallet",
  "extrinsic",
] as const;
export type HistoryColumn = (typeof HISTORY_COLUMNS)[number];
