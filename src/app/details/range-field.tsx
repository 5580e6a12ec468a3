import { type ReactNode, type SubmitEvent, useState } from "react";
import type { Span } from "../../compare/types.ts";
import { parseRanges, writeRanges } from "../../model/ranges.ts";
import { TextField } from "../common/field.tsx";
import { setLink, usePage } from "../state/store.ts";

/** Sets a component's range for the whole comparison; left empty, it goes back to the files' own. */
export function RangeField({ name, span }: { name: string; span: Span }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const typed = draft?.trim() ? parseRanges(`${name}=${draft}`) : new Map();
  const apply = (event: SubmitEvent): void => {
    event.preventDefault();
    if (draft === undefined || !typed) return;
    const others = [...(parseRanges(usePage.getState().link.ranges) ?? [])].filter(([other]) => other !== name);
    setLink({ ranges: writeRanges(new Map([...others, ...typed])) });
    setDraft(undefined);
  };
  return (
    <form onSubmit={apply}>
      <TextField
        className="range"
        label={span.origin === "assumed" ? "Assumed" : "Range"}
        aria-label={`Range of ${name}`}
        aria-invalid={!typed}
        title={`Type MIN..MAX and press Enter to use it for every ${name}`}
        value={draft ?? `${span.min}..${span.max}`}
        onChange={setDraft}
      />
    </form>
  );
}
