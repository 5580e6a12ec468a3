import { type ReactNode, type SubmitEvent, useState } from "react";
import { hasWeights } from "../../compare/types.ts";
import { parseDbSetting } from "../../model/database.ts";
import { DEFAULT_PATH_PATTERN } from "../../model/formats.ts";
import { parseRanges } from "../../model/ranges.ts";
import { SYNTAX } from "../../model/settings.ts";
import { describeDb, describeLimits } from "../../report/words/settings.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { Prose } from "../common/notice.tsx";
import { settingsOf } from "../state/link.ts";
import { IS_SAVED } from "../state/saved.ts";
import { setLink, usePage } from "../state/store.ts";
import { clearCaches } from "../worker/client.ts";
import { closeDialog } from "./dialogs.ts";

type Presets = readonly (readonly [string, string])[];

const DB_CHOICES: Presets = [
  ["runtime", "each runtime's own"],
  ["rocksdb", "RocksDB: 25 µs and 100 µs"],
  ["paritydb", "ParityDB: 8 µs and 50 µs"],
];
const BLOCK_CHOICES: Presets = [
  ["runtime", "each runtime's own"],
  ["default", "2 s and 10 MiB"],
  ["small", "0.5 s and 5 MiB"],
];

export function OptionsForm(): ReactNode {
  const link = usePage((page) => page.link);
  const showsPrices = usePage(
    ({ status }) => status.kind !== "comparison" || hasWeights(status.content.reviewer(settingsOf(link)).comparison),
  );
  const usualDb = link.version > 1 && link.view !== "history" ? "runtime" : "rocksdb";
  const [pathPattern, setPathPattern] = useState(link.pathPattern);
  const [db, setDb] = useState(link.db || usualDb);
  const [blockLimits, setBlockLimits] = useState(link.blockLimits || "runtime");
  const [ranges, setRanges] = useState(link.ranges);
  const [followRenames, setFollowRenames] = useState(link.followRenames);
  const [isCleared, setCleared] = useState(false);
  const [dbSetting, limits, parsedRanges] = [
    parseDbSetting(db),
    SYNTAX.blockLimits.read(blockLimits),
    parseRanges(ranges),
  ];
  const dbMeaning =
    dbSetting === "runtime"
      ? "Read from each runtime's `type DbWeight`, on both sides."
      : dbSetting && `Time includes ${describeDb(dbSetting)}.`;

  const apply = (event: SubmitEvent): void => {
    event.preventDefault();
    setLink({
      pathPattern: pathPattern.trim() || DEFAULT_PATH_PATTERN,
      db: db === usualDb && !link.db ? "" : db.trim(),
      blockLimits: blockLimits === "runtime" ? "" : blockLimits.trim(),
      ranges: ranges.trim(),
      followRenames,
    });
    closeDialog();
  };
  return (
    <form className="stack" onSubmit={apply}>
      {!IS_SAVED && (
        <>
          <TextField
            label="Path pattern"
            placeholder={DEFAULT_PATH_PATTERN}
            value={pathPattern}
            onChange={setPathPattern}
          />
          <Hint text="Globs from the repository's root, separated by commas. One that starts with `!` excludes." />
        </>
      )}
      {showsPrices && (
        <>
          <PresetField
            label="Database weights"
            customLabel="Read, write"
            presets={DB_CHOICES}
            example="25us,100us"
            value={db}
            isValid={Boolean(dbSetting)}
            onChange={setDb}
          />
          <Hint text={dbMeaning ?? `That is not understood. ${SYNTAX.db.advice}`} />
          <PresetField
            label="Block limits"
            customLabel="Time, proof"
            presets={BLOCK_CHOICES}
            example="2s,10MiB"
            value={blockLimits}
            isValid={Boolean(limits)}
            onChange={setBlockLimits}
          />
          <Hint
            text={
              limits === "runtime"
                ? "Read from each runtime's `type BlockWeights`, on both sides."
                : limits
                  ? `A block holds ${describeLimits(limits)}. A relay chain has no proof limit.`
                  : `That is not understood. ${SYNTAX.blockLimits.advice}`
            }
          />
        </>
      )}
      <TextField
        label="Ranges"
        placeholder="units=0..4096, n=1..50"
        aria-invalid={!parsedRanges}
        value={ranges}
        onChange={setRanges}
      />
      <Hint
        text={
          parsedRanges
            ? "These replace the ranges that the files give, or that are assumed."
            : `That is not understood. ${SYNTAX.ranges.advice}`
        }
      />
      <label className="check">
        <input type="checkbox" checked={followRenames} onChange={(event) => setFollowRenames(event.target.checked)} />
        Follow moved and renamed files
      </label>
      <div className="buttons">
        <button type="submit" className="primary" disabled={!dbSetting || !limits || !parsedRanges}>
          Apply
        </button>
        {!IS_SAVED && (
          <button type="button" onClick={() => void clearCaches().then(() => setCleared(true))}>
            {isCleared ? "Downloaded files cleared" : "Clear downloaded files"}
          </button>
        )}
      </div>
    </form>
  );
}

function Hint({ text }: { text: string }): ReactNode {
  return (
    <p className="hint" aria-live="polite">
      <Prose text={text} />
    </p>
  );
}

interface PresetFieldProps {
  readonly label: string;
  readonly customLabel: string;
  readonly presets: Presets;
  /** What a custom value starts as. */
  readonly example: string;
  readonly value: string;
  readonly isValid: boolean;
  readonly onChange: (value: string) => void;
}

function PresetField({ label, customLabel, presets, example, value, isValid, onChange }: PresetFieldProps): ReactNode {
  const preset = presets.find(([name]) => name === value.toLowerCase())?.[0];
  return (
    <div className="preset">
      <SelectField
        label={label}
        value={preset ?? "custom"}
        options={[...presets, ["custom", "custom"]]}
        onChange={(name) => onChange(name === "custom" ? example : name)}
      />
      {!preset && <TextField label={customLabel} aria-invalid={!isValid} value={value} onChange={onChange} />}
    </div>
  );
}
