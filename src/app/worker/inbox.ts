// The page's end of the outbox: it puts the worker's files back into a result.

import type { ParsedRevision, RevisionPair } from "../../model/revision.ts";
import type { WeightFile } from "../../model/weight-file.ts";
import { fileKey } from "../../sources/source.ts";
import { type FileBatch, SENT } from "./job.ts";

/** A comparison's input, kept so that its files are neither read nor sent again. */
export interface Delivery {
  readonly pair: RevisionPair;
  readonly files: ReadonlyMap<string, WeightFile>;
  /** Equal only for equal pairs. */
  readonly signature?: string;
}

export class Inbox {
  readonly #earlier: readonly Delivery[];
  readonly #files: Map<string, WeightFile>;

  constructor(earlier: readonly Delivery[]) {
    this.#earlier = earlier;
    this.#files = new Map(earlier.flatMap(({ files }) => [...files]));
  }

  get known(): string[] {
    return [...this.#files.keys()];
  }

  receive(batch: FileBatch): void {
    for (const [key, file] of batch) this.#files.set(key, file);
  }

  /** An earlier delivery of the same input is returned itself, since what was derived from it is still remembered. */
  complete(sent: RevisionPair): Delivery {
    const signature = signatureOf(sent);
    const same = signature && this.#earlier.find((delivery) => delivery.signature === signature);
    if (same) return same;
    const files = new Map<string, WeightFile>();
    const filled = (revision: ParsedRevision | null): ParsedRevision | null =>
      revision && {
        ...revision,
        entries: revision.entries.map((entry) => {
          if (entry.file.skipped !== SENT.skipped) return entry;
          const file = this.#files.get(fileKey(entry));
          if (!file) throw new Error(`The worker did not deliver ${entry.path}. Retry, or reload the page.`);
          files.set(fileKey(entry), file);
          return { ...entry, file };
        }),
      };
    return { pair: { ...sent, old: filled(sent.old), new: filled(sent.new) }, files, signature };
  }
}

/** Loose files come whole, and would make it as long as they are. */
function signatureOf({ old, new: next, ...rest }: RevisionPair): string | undefined {
  if (!old?.commit || !next?.commit) return undefined;
  const sides = [old, next].map((side) => ({
    ...side,
    entries: side.entries.map(({ path, id, file }) => `${id} ${file.skipped} ${file.faults.length} ${path}`).join("\0"),
  }));
  return JSON.stringify([sides, rest], (_, value: unknown) =>
    value instanceof Map ? [...value] : typeof value === "bigint" ? String(value) : value,
  );
}
