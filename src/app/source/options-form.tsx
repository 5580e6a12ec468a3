import { type ReactNode, type SubmitEvent, useState } from "react";
import { parseDbWeights } from "../../model/measures.ts";
import { describeDb } from "../../report/describe.ts";
import { DEFAULT_PATH_PATTERN } from "../../sources/path-pattern.ts";
import { TextField } from "../common/field.tsx";
import { setLink, usePage } from "../state/store.ts";
import { askWorker } from "../worker/client.ts";
import { closeDialog } from "./dialogs.ts";

export function OptionsForm(): ReactNode {
  const link = usePage((page) => page.link);
  const [pathPattern, setPathPattern] = useState(link.pathPattern);
  const [db, setDb] = useState(link.db);
  const [followRenames, setFollowRenames] = useState(link.followRenames);
  const [isCleared, setCleared] = useState(false);
  const dbWeights = parseDbWeights(db);

  const apply = (event: SubmitEvent): void => {
    event.preventDefault();
    setLink({ pathPattern: pathPattern.trim() || DEFAULT_PATH_PATTERN, db: db.trim(), followRenames });
    closeDialog();
  };
  return (
    <form className="stack" onSubmit={apply}>
      <TextField
        label="Path pattern"
        placeholder={DEFAULT_PATH_PATTERN}
        value={pathPattern}
        onChange={setPathPattern}
      />
      <p className="hint">
        Globs from the repository's root, separated by commas. One that starts with <code>!</code> excludes.
      </p>
      <TextField label="Database weights" aria-invalid={!dbWeights} value={db} onChange={setDb} />
      <p className="hint" aria-live="polite">
        {dbWeights ? `Time includes ${describeDb(dbWeights)}.` : "That is not understood."} Give <code>rocksdb</code>,{" "}
        <code>paritydb</code> or <code>READ,WRITE</code> in picoseconds.
      </p>
      <label className="check">
        <input type="checkbox" checked={followRenames} onChange={(event) => setFollowRenames(event.target.checked)} />
        Follow moved and renamed files
      </label>
      <div className="buttons">
        <button type="submit" className="primary" disabled={!dbWeights}>
          Apply
        </button>
        <button type="button" onClick={() => void askWorker((api) => api.clearCache()).then(() => setCleared(true))}>
          {isCleared ? "Downloaded files cleared" : "Clear downloaded files"}
        </button>
      </div>
    </form>
  );
}
