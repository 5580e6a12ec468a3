import { FileCode, X } from "lucide-react";
import { type ChangeEvent, type DragEvent, type ReactNode, useState } from "react";
import { messageOf } from "../../model/errors.ts";
import { plural } from "../../model/number-text.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import type { LooseSide } from "../../sources/loose-files.ts";
import { Notice } from "../common/notice.tsx";
import { openFiles, usePage } from "../state/store.ts";
import { closeDialog } from "./dialogs.ts";
import { readDropped, readPasted, readPicked } from "./read-files.ts";

/** Files that were chosen, or text being typed. */
type Draft = LooseSide | string;

export function FilesForm(): ReactNode {
  const [drafts, setDrafts] = useState<Record<Side, Draft>>(() => {
    const { files } = usePage.getState();
    return { old: files.old ?? "", new: files.new ?? "" };
  });
  const [before = null, after = null] = SIDES.map((side) => {
    const draft = drafts[side];
    return typeof draft === "string" ? readPasted(draft, side) : draft;
  });
  const compare = (): void => {
    closeDialog();
    openFiles({ old: before, new: after });
  };
  return (
    <div className="files-form">
      {SIDES.map((side) => (
        <SideZone
          key={side}
          side={side}
          draft={drafts[side]}
          onChange={(draft) => setDrafts((all) => ({ ...all, [side]: draft }))}
        />
      ))}
      <div className="buttons">
        <button type="button" className="primary" disabled={!before && !after} onClick={compare}>
          {Boolean(before) === Boolean(after) ? "Show changes" : "Show values"}
        </button>
        <span className="dim">One side alone shows its values. Nothing is uploaded.</span>
      </div>
    </div>
  );
}

function SideZone({
  side,
  draft,
  onChange,
}: {
  side: Side;
  draft: Draft;
  onChange: (draft: Draft) => void;
}): ReactNode {
  const [isOver, setOver] = useState(false);
  const [error, setError] = useState("");
  const name = side === "old" ? "Old" : "New";
  const take = (reading: Promise<LooseSide>): void => {
    setError("");
    reading.then(onChange, (failure: unknown) => setError(`The files could not be read: ${messageOf(failure)}`));
  };
  const pick = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    if (target.files?.length) take(readPicked([...target.files]));
    target.value = "";
  };
  const drag = (event: DragEvent, over: boolean): boolean => {
    if (!event.dataTransfer.types.includes("Files")) return false;
    event.preventDefault();
    setOver(over);
    return true;
  };
  return (
    <section
      className={isOver ? "zone over" : "zone"}
      aria-label={`${name} side`}
      onDragOver={(event) => drag(event, true)}
      onDragLeave={(event) => drag(event, false)}
      onDrop={(event) => drag(event, false) && take(readDropped(event.dataTransfer))}
    >
      <div className="zone-head">
        <h3>{name}</h3>
        <label className="button">
          Files
          <input type="file" className="unseen" aria-label={`${name} files`} multiple onChange={pick} />
        </label>
        <label className="button">
          Folder
          <input
            type="file"
            className="unseen"
            aria-label={`${name} folder`}
            {...{ webkitdirectory: "" }}
            onChange={pick}
          />
        </label>
      </div>
      {typeof draft === "string" ? (
        <textarea
          aria-label={`${name} text`}
          placeholder="Drop a folder or files here, or paste Rust"
          spellCheck={false}
          value={draft}
          onChange={(event) => onChange(event.target.value)}
        />
      ) : (
        <p className="chosen">
          <FileCode />
          <span className="path">{draft.label}</span>
          <span className="dim">{plural(draft.files.length, "file")}</span>
          <button type="button" className="icon" aria-label={`Remove the ${side} side`} onClick={() => onChange("")}>
            <X />
          </button>
        </p>
      )}
      {error && <Notice isError text={error} />}
    </section>
  );
}
