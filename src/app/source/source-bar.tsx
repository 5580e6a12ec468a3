import { ArrowLeftRight, FolderGit2 } from "lucide-react";
import { type ReactNode, type SubmitEvent, useEffect, useId, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { messageOf } from "../../model/errors.ts";
import { TextField } from "../common/field.tsx";
import { Notice } from "../common/notice.tsx";
import { CLONE } from "../state/clone.ts";
import {
  auditTargetOf,
  cloneRequestIn,
  type Fields,
  fieldsOf,
  pastedLink,
  swapped,
  targetOf,
} from "../state/fields.ts";
import type { Link } from "../state/link.ts";
import { approveFetch, openFiles, openLink, openTarget, usePage } from "../state/store.ts";
import { useRefSuggestions } from "./use-ref-suggestions.ts";

/** Only these, so that a change of a filter does not draw the list of refs again. */
function targetIn({ repo, pr, old, new: next, source }: Link): Pick<Link, "repo" | "pr" | "old" | "new" | "source"> {
  return { repo, pr, old, new: next, source };
}

export function SourceBar({ isAudit }: { isAudit: boolean }): ReactNode {
  const { repo, pr, old, new: next, source } = usePage(useShallow(({ link }) => targetIn(link)));
  const [fields, setFields] = useState<Fields>(() => fieldsOf({ repo, pr, old, new: next, source }));
  const [error, setError] = useState("");
  // A served clone needs no address, so the field waits behind its name.
  const [wantsSource, setWantsSource] = useState(false);
  useEffect(() => {
    setFields(fieldsOf({ repo, pr, old, new: next, source }));
    setError("");
    setWantsSource(false);
  }, [repo, pr, old, next, source, isAudit]);
  const [suggestions, loadSuggestions] = useRefSuggestions(fields.source);
  const listId = useId();
  const requestNumber = CLONE && !isAudit ? cloneRequestIn(fields) : undefined;

  function compare(given: Fields): void {
    try {
      const pasted = pastedLink(given.source);
      const target = pasted?.link ?? (isAudit ? auditTargetOf : targetOf)(given, CLONE);
      if (requestNumber !== undefined) approveFetch(requestNumber);
      setFields(fieldsOf(target));
      setError("");
      if (pasted) openLink(pasted.link, pasted.notices);
      else openTarget(target);
      // In a field, the keys that move between rows would be typed.
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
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
      aria-label={isAudit ? label : `${label} ref`}
      placeholder={placeholder}
      list={listId}
      value={fields[side]}
      onFocus={loadSuggestions}
      onChange={(value) => setFields({ ...fields, [side]: value })}
    />
  );

  const action = isAudit ? "Audit" : "Compare";
  return (
    <form className="source-bar" aria-label={`What to ${action.toLowerCase()}`} onSubmit={submit}>
      {CLONE && !wantsSource && fields.source === "" ? (
        <button
          type="button"
          className="chip clone"
          aria-label={`Source: ${CLONE.name}, a local clone. Choose another`}
          title="A local clone. Click to give a request's URL or another repository."
          onClick={() => setWantsSource(true)}
        >
          <FolderGit2 />
          <span>{CLONE.name}</span>
        </button>
      ) : (
        <TextField
          className="source"
          label="Source"
          aria-label={isAudit ? "Source: repository" : "Source: repository, pull request or merge request"}
          placeholder={sourceExample(isAudit)}
          autoFocus={wantsSource}
          value={fields.source}
          onFocus={() => setWantsSource(true)}
          onChange={(value) => setFields({ ...fields, source: value })}
        />
      )}
      {!isAudit && refField("old", "Old", CLONE ? "ref, A...B or #123" : "ref or A...B")}
      {!isAudit && (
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
      )}
      {refField("new", isAudit ? "Ref" : "New", "HEAD")}
      <button type="submit" className="primary">
        {requestNumber === undefined ? action : `Fetch #${requestNumber}`}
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

function sourceExample(isAudit: boolean): string {
  if (CLONE) return `${CLONE.name}, or a URL`;
  return isAudit ? "owner/name, or a repository's URL" : "Pull request URL, owner/name#123 or a repository";
}
