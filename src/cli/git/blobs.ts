import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { createBlobSplitter } from "../../sources/blob-stream.ts";
import type { OnBlob } from "../../sources/source.ts";
import { gitEnvironment, gitFailure, gitText, isOffline, NO_NETWORK, tryGit } from "./run.ts";

const CAT_FILE = ["cat-file", "--batch"];
const FAILURE = "Cannot read the weight files";
/** A process that lives on would keep packs open that git has since replaced. */
const IDLE_MS = 2_000;

interface Asked {
  readonly onBlob: OnBlob;
  readonly finish: (error?: unknown) => void;
  left: number;
  error?: unknown;
}

/** One `git cat-file`, which answers in the order that it is asked. It never uses the network. */
class CatFile {
  isAlive = true;
  stderr = "";
  readonly queue: Asked[] = [];
  readonly #child: ChildProcess;
  #timer?: NodeJS.Timeout;

  constructor(folder: string) {
    this.#child = spawn("git", ["-C", folder, ...CAT_FILE], { env: gitEnvironment(NO_NETWORK) });
    const end = (): void => {
      this.isAlive = false;
      for (const asked of this.queue.splice(0)) asked.finish(asked.error);
    };
    this.#child.on("close", end).on("error", end);
    this.#child.stdin?.on("error", () => {});
    this.#child.stderr?.on("data", (chunk: Buffer) => {
      this.stderr += chunk;
    });
    this.#child.stdout?.on(
      "data",
      createBlobSplitter((id, bytes) => this.#take(id, bytes)),
    );
    this.#hold(false);
  }

  /** Also resolves if git gives up, with some of `ids` unanswered. */
  ask(ids: readonly string[], onBlob: OnBlob): Promise<void> {
    return new Promise((resolve, reject) => {
      this.queue.push({ onBlob, left: ids.length, finish: (error) => (error ? reject(error) : resolve()) });
      this.#hold(true);
      this.#child.stdin?.write(ids.map((id) => `${id}\n`).join(""));
    });
  }

  #take(id: string, bytes: Uint8Array | null): void {
    const [asked] = this.queue;
    if (!asked) return;
    try {
      if (!asked.error) asked.onBlob(id, bytes);
    } catch (error) {
      asked.error = error;
    }
    if (--asked.left > 0) return;
    this.queue.shift();
    if (this.queue.length === 0) this.#hold(false);
    asked.finish(asked.error);
  }

  /** While it is idle, it does not keep the command from ending. */
  #hold(isBusy: boolean): void {
    const { stdin, stdout, stderr } = this.#child;
    for (const handle of [this.#child, ...([stdin, stdout, stderr] as Socket[])]) handle[isBusy ? "ref" : "unref"]();
    clearTimeout(this.#timer);
    const retire = (): void => {
      this.isAlive = false;
      stdin?.end();
    };
    if (!isBusy) this.#timer = setTimeout(retire, IDLE_MS).unref();
  }
}

/** Starting git takes longer than most answers, and following a runtime's imports asks many times. */
export class StoredBlobs {
  readonly #folder: string;
  #readers: CatFile[] = [];

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Two, so that a few source files need not wait behind all the weights. */
  #reader(): CatFile {
    this.#readers = this.#readers.filter(({ isAlive }) => isAlive);
    const [first, second] = this.#readers;
    if (first && (first.queue.length === 0 || second)) return second && first.queue.length > 0 ? second : first;
    const reader = new CatFile(this.#folder);
    this.#readers.push(reader);
    return reader;
  }

  /** A partial clone would fetch its missing blobs one at a time, so what it has is read first, without the network. */
  async read(ids: readonly string[], onBlob: OnBlob): Promise<void> {
    const folder = this.#folder;
    const open = new Set(ids);
    if (open.size === 0) return;
    const reader = this.#reader();
    await reader.ask([...open], (id, bytes) => bytes && open.delete(id) && onBlob(id, bytes));
    if (open.size === 0) return;

    const isPartial = await tryGit(folder, ["config", "--get-regexp", "^remote\\..*\\.promisor$"]);
    if (!isPartial || isOffline()) {
      const lacking = isPartial
        ? "This is a partial clone, and lacks weight files that --offline keeps it from fetching"
        : FAILURE;
      if (!reader.isAlive) throw gitFailure(lacking, reader.stderr.trim());
      for (const id of open) onBlob(id, null);
      return;
    }
    // Packing them makes git fetch all at once.
    const input = [...open].map((id) => `${id}\n`).join("");
    const failure =
      "This is a partial clone, and its remote did not supply the weight files that it lacks. Check the connection and retry";
    await gitText(folder, ["pack-objects", "--stdout", "--window=0", "--quiet"], failure, { input, onData: () => {} });
    await gitText(folder, CAT_FILE, FAILURE, { input, onData: createBlobSplitter(onBlob) });
  }
}
