import type { WeightFile } from "../../model/weight-file.ts";
import type { ParsedFiles } from "../../sources/load.ts";
import { type FileBatch, SENT } from "./job.ts";

/** A batch of this much source takes the page a few milliseconds to take in. */
const BATCH_CHARACTERS = 400_000;

/** Hands parsed files to the page as they come, and keeps none itself. */
export class Outbox implements ParsedFiles {
  readonly #sent: Set<string>;
  readonly #send: (batch: FileBatch) => unknown;
  readonly #deliveries: unknown[] = [];
  #batch: [string, WeightFile][] = [];
  #size = 0;

  constructor(known: readonly string[], send: (batch: FileBatch) => unknown) {
    this.#sent = new Set(known);
    this.#send = send;
  }

  get(key: string): WeightFile | undefined {
    return this.#sent.has(key) ? SENT : undefined;
  }

  set(key: string, file: WeightFile): void {
    this.#sent.add(key);
    this.#batch.push([key, file]);
    this.#size += file.text.length;
    if (this.#size >= BATCH_CHARACTERS) this.#post();
  }

  /** Resolves once the page has everything. */
  async flush(): Promise<void> {
    this.#post();
    await Promise.all(this.#deliveries);
  }

  #post(): void {
    if (this.#batch.length > 0) this.#deliveries.push(this.#send(this.#batch));
    this.#batch = [];
    this.#size = 0;
  }
}
