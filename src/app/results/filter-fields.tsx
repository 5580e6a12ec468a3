// The fields that a comparison and a history both filter by.

import { type KeyboardEvent, type ReactNode, useMemo, useRef, useState } from "react";
import { SYNTAX } from "../../model/settings.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { useKey } from "../common/use-key.ts";
import { setLink, usePage } from "../state/store.ts";

export function SearchField({ placeholder, onEnter }: { placeholder: string; onEnter?: () => void }): ReactNode {
  const link = usePage((page) => page.link);
  const field = useRef<HTMLInputElement>(null);
  useKey("/", () => field.current?.focus());
  // Only a new comparison searches widely by default. A released link goes on as it did until a search is typed.
  const needsFlag = link.version === 1 || link.view === "history";
  const press = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !onEnter) return;
    // Or the key would go on to open the row.
    event.preventDefault();
    onEnter();
  };
  return (
    <TextField
      ref={field}
      className="search"
      label="Search"
      placeholder={placeholder}
      value={link.text}
      onChange={(text) => setLink({ text, isWideSearch: needsFlag && text !== "" })}
      onKeyDown={press}
    />
  );
}

/** `names` has each runtime's short name, by its folder. */
export function RuntimeField({ label, names }: { label: string; names: ReadonlyMap<string, string> }): ReactNode {
  const chosen = usePage(({ link }) => link.runtime);
  const runtimes = useMemo(
    () => [...names].filter(([runtime]) => runtime).sort(([, a], [, b]) => (a < b ? -1 : 1)),
    [names],
  );
  return (
    <SelectField
      label={label}
      value={chosen}
      options={[["", "all"], ...runtimes]}
      onChange={(runtime) => setLink({ runtime })}
    />
  );
}

export function RegexField({ label, filter }: { label: string; filter: "pallet" | "extrinsic" }): ReactNode {
  const regex = usePage(({ link }) => link[filter]);
  return <TextField label={label} placeholder="regex" value={regex} onChange={(text) => setLink({ [filter]: text })} />;
}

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
