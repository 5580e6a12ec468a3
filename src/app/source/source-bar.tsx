import { ArrowLeftRight } from "lucide-react";
import { type ReactNode, type SubmitEvent, useEffect, useId, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { messageOf } from "../../model/errors.ts";
import { isRange } from "../../sources/refs.ts";
import { TextField } from "../common/field.tsx";
import { Notice } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import { cloneRequestIn, type Fields, fieldsOf, pastedLink, swapped, targetOf } from "../state/fields.ts";
import type { Link } from "../state/link.ts";
import { approveFetch, openFiles, openLink, openTarget, usePage } from "../state/store.ts";
import { useRefSuggestions } from "./use-ref-suggestions.ts";

/** Only these, so that a change of a filter does not draw the list of refs again. */
function targetIn({ repo, pr, old, new: next, source }: Link): Pick<Link, "repo" | "pr" | "old" | "new" | "source"> {
  return { repo, pr, old, new: next, source };
}

export function SourceBar(): ReactNode {
  const { repo, pr, old, new: next, source } = usePage(useShallow(({ link }) => targetIn(link)));
  const [fields, setFields] = useState<Fields>(() => fieldsOf({ repo, pr, old, new: next, source }));
  const [error, setError] = useState("");
  useEffect(() => {
    setFields(fieldsOf({ repo, pr, old, new: next, source }));
    setError("");
  }, [repo, pr, old, next, source]);
  const [suggestions, loadSuggestions] = useRefSuggestions(fields.source);
  const listId = useId();
  const requestNumber = CLONE && cloneRequestIn(fields);

  function compare(given: Fields): void {
    try {
      const pasted = pastedLink(given.source);
      const target = pasted?.link ?? targetOf(given, CLONE);
      if (requestNumber !== undefined) approveFetch(requestNumber);
      setFields(fieldsOf(target));
      setError("");
      if (pasted) openLink(pasted.link, pasted.notices);
      else openTarget(target);
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    compare(fields);
  }

  function swap(): void {
    const { files, status } = usePage.getState();
    if (source === "files" && !fields.old && !fields.new) {
      openFiles({ old: files.new, new: files.old });
      return;
    }
    const other = swapped(fields);
    setFields(other);
    if (status.kind === "comparison" && other.old) compare(other);
  }

  const refField = (side: "old" | "new", label: string, placeholder: string): ReactNode => (
    <TextField
      className="ref"
      label={label}
      aria-label={`${label} ref`}
      placeholder={placeholder}
      list={listId}
      value={fields[side]}
      onFocus={loadSuggestions}
      onChange={(value) => setFields({ ...fields, [side]: value })}
    />
  );

  return (
    <form className="source-bar" aria-label="What to compare" onSubmit={submit}>
      <TextField
        className="source"
        label="Source"
        aria-label="Source: repository, pull request or merge request"
        placeholder={
          CLONE ? `${CLONE.name} (local clone), #123 or a URL` : "Pull request URL, owner/name#123 or a repository"
        }
        value={fields.source}
        onChange={(value) => setFields({ ...fields, source: value })}
      />
      {refField("old", "Old", "ref or A...B")}
      <button
        type="button"
        className="icon"
        aria-label="Swap old and new"
        title="Swap old and new"
        disabled={source !== "files" && !fields.old && !fields.new}
        onClick={swap}
      >
        <ArrowLeftRight />
      </button>
      {refField("new", "New", "HEAD")}
      <button type="submit" className="primary">
        {requestNumber === undefined
          ? fields.new.trim() && !fields.old.trim() && !isRange(fields.new)
            ? "Audit"
            : "Compare"
          : `Fetch #${requestNumber}`}
      </button>
      <datalist id={listId}>
        {suggestions.map(({ name, detail }) => (
          <option key={`${name} ${detail}`} value={name} label={detail} />
        ))}
      </datalist>
      {error && <Notice isError text={error} />}
    </form>
  );
}
