import { createBlobSplitter } from "../../sources/blob-stream.ts";
import type { OnBlob } from "../../sources/source.ts";
import { gitFailure, gitText, isOffline, NO_NETWORK, runGit, tryGit } from "./run.ts";

const CAT_FILE = ["cat-file", "--batch", "--buffer"];
const FAILURE = "Cannot read the weight files";

/** A partial clone would fetch its missing blobs one at a time, so what it has is read first, without the network. */
export async function readStoredBlobs(folder: string, ids: readonly string[], onBlob: OnBlob): Promise<void> {
  const open = new Set(ids);
  const lines = (): string => [...open].map((id) => `${id}\n`).join("");
  const onData = createBlobSplitter((id, bytes) => bytes && open.delete(id) && onBlob(id, bytes));
  const { ok, stderr } = await runGit(folder, CAT_FILE, { input: lines(), onData, env: NO_NETWORK });
  if (open.size === 0) return;

  const isPartial = await tryGit(folder, ["config", "--get-regexp", "^remote\\..*\\.promisor$"]);
  if (!isPartial || isOffline()) {
    const lacking = isPartial
      ? "This is a partial clone, and lacks weight files that --offline keeps it from fetching"
      : FAILURE;
    if (!ok) throw gitFailure(lacking, stderr);
    for (const id of open) onBlob(id, null);
    return;
  }
  // Packing them makes git fetch all at once.
  const failure =
    "This is a partial clone, and its remote did not supply the weight files that it lacks. Check the connection and retry";
  await gitText(folder, ["pack-objects", "--stdout", "--window=0", "--quiet"], failure, {
    input: lines(),
    onData: () => {},
  });
  await gitText(folder, CAT_FILE, FAILURE, { input: lines(), onData: createBlobSplitter(onBlob) });
}
