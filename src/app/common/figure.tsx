import type { ReactNode } from "react";
import type { Quantity } from "../../model/measures.ts";
import { formatExact, formatValue } from "../../model/number-text.ts";

/** A rounded value, whose exact value shows on hover. */
export function Figure({ value, quantity }: { value: bigint; quantity: Quantity }): ReactNode {
  return <span title={formatExact(value, quantity)}>{formatValue(value, quantity)}</span>;
}
