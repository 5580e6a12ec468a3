import { type FormEvent, type ReactNode, useState } from "react";
import type { Selection } from "../../sources/log.ts";
import { SelectField, TextField } from "../common/field.tsx";
import type { Link } from "../state/link.ts";
import { setLink } from "../state/store.ts";

const WAYS = {
  tags: { name: "Tags", label: "Tags that match", example: "releases" },
  refs: { name: "A list of refs", label: "Refs, oldest first", example: "v1.0.0 v1.5.0 main" },
  commits: { name: "A range's commits", label: "Range", example: "v1.0.0..main" },
};
type Way = keyof typeof WAYS;
const IDS = Object.keys(WAYS) as Way[];

export function selectionOf({ tags, refs, commits, last, preReleases }: Link): Selection {
  return {
    tags,
    refs: refs.split(/[\s,]+/).filter(Boolean),
    commits,
    last: last ? Number(last) : undefined,
    preReleases,
  };
}

interface SelectionFormProps {
  readonly link: Link;
  /** The forge's repository, or empty if it is yet to be given. Absent for the served clone. */
  readonly repo?: string;
}

/** Nothing is read until it is submitted, since on a forge that costs. */
export function SelectionForm({ link, repo }: SelectionFormProps): ReactNode {
  const isForge = repo !== undefined;
  const [way, setWay] = useState(IDS.find((id) => link[id]) ?? "tags");
  const [draft, setDraft] = useState({ ...link, repo: repo ?? "" });
  const edit = (change: Partial<Link>): void => setDraft({ ...draft, ...change });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const { last, preReleases, runtime, pallet } = draft;
    setLink(
      {
        tags: "",
        refs: "",
        commits: "",
        [way]: draft[way].trim(),
        last,
        preReleases,
        ...(isForge && { repo: draft.repo.trim(), pr: "", runtime, pallet }),
      },
      true,
    );
  };
  return (
    <form className="history-selection" onSubmit={submit}>
      {isForge && (
        <TextField
          className="repository"
          label="Repository"
          placeholder="owner/name or a URL"
          required
          value={draft.repo}
          onChange={(text) => edit({ repo: text })}
        />
      )}
      <SelectField label="Follow" value={way} options={IDS.map((id) => [id, WAYS[id].name])} onChange={setWay} />
      <TextField
        label={WAYS[way].label}
        placeholder={WAYS[way].example}
        required={way !== "tags"}
        value={draft[way]}
        onChange={(text) => edit({ [way]: text })}
      />
      <TextField
        label="Only the last"
        placeholder="all"
        inputMode="numeric"
        pattern="[1-9][0-9]{0,8}"
        size={6}
        value={draft.last}
        onChange={(last) => edit({ last })}
      />
      {isForge && (
        <TextField label="Runtime" placeholder="all" value={draft.runtime} onChange={(runtime) => edit({ runtime })} />
      )}
      {isForge && (
        <TextField
          label="Pallet regex"
          placeholder="all"
          value={draft.pallet}
          onChange={(pallet) => edit({ pallet })}
        />
      )}
      {way === "tags" && (
        <label className="check">
          <input
            type="checkbox"
            checked={draft.preReleases}
            onChange={(event) => edit({ preReleases: event.target.checked })}
          />
          Pre-releases
        </label>
      )}
      <button type="submit" className="primary">
        Show history
      </button>
    </form>
  );
}
