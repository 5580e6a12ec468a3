// What a worker keeps from one job to the next.

import type { Frame } from "../../history/types.ts";
import type { CommitInfo, DatedRevision } from "../../model/revision.ts";
import { Loader } from "../../pipeline/loader.ts";
import { BlobCache } from "../../sources/blob-cache.ts";
import type { Resolved } from "../../sources/forge/resolve.ts";
import type { Traffic } from "../../sources/forge/traffic.ts";
import type { TreeEntry } from "../../sources/source.ts";
import { loadedParser } from "./parser.ts";

export class WorkerCaches {
  readonly loader = new Loader(loadedParser);
  readonly blobs = new BlobCache();
  /** The listings of commits. */
  readonly trees = new Map<string, TreeEntry[]>();
  readonly commits = new Map<string, CommitInfo>();
  /** By link. A retry, or a change of the path pattern, stays on the same commits and costs no call to find them. */
  readonly resolved = new Map<string, Resolved>();
  /** By link. What a comparison has cost, over its retries and stages. */
  readonly traffic = new Map<string, Traffic>();
  /** By commit, for a history. */
  readonly dates = new Map<string, DatedRevision>();
  /** The frames behind an open row's history. The runtime's other rows need the same ones. */
  readonly rowFrames = new Map<string, Frame[]>();
}
