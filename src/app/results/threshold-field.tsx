import { type ReactNode, useState } from "react";
import { SYNTAX } from "../../model/settings.ts";
import { TextField } from "../common/field.tsx";
import { setLink } from "../state/store.ts";

/** Keeps half-typed text, such as `2.`, to itself. */
export function ThresholdField({ threshold }: { threshold: number }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const type = (text: string): void => {
    setDraft(text);
    const value = SYNTAX.threshold.read(text);
    if (value !== undefined) setLink({ threshold: value });
  };
  const isInvalid = draft !== undefined && SYNTAX.threshold.read(draft) === undefined;
  return (
    <TextField
      label="Threshold %"
      inputMode="decimal"
      aria-invalid={isInvalid}
      title={isInvalid ? "Give a number of 0 or more, such as 2.5" : undefined}
      value={draft ?? String(threshold)}
      onChange={type}
      onBlur={() => setDraft(undefined)}
    />
  );
}
