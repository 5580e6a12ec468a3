import type { SnapshotPair } from "../../compare/types.ts";
import { messageOf, UserError } from "../../model/errors.ts";
import { DEFAULT_PATH_PATTERN } from "../../model/formats.ts";
import { type CommitInfo, SIDES } from "../../model/revision.ts";
import type { Loader, LoadOptions, Progress } from "../../pipeline/loader.ts";
import { listWithPolicies } from "../../pipeline/policy.ts";
import type { BlobCache } from "../../sources/blob-cache.ts";
import { exampleSides } from "../../sources/example.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import { cachedSource, connect } from "../../sources/forge/connect.ts";
import type { Forge } from "../../sources/forge/forge.ts";
import { ForgeError, failedAs } from "../../sources/forge/http.ts";
import { type Resolved, resolveOnForge, type Subject, withCommits } from "../../sources/forge/resolve.ts";
import { tokenOf } from "../../sources/forge/token.ts";
import { listLooseFiles } from "../../sources/loose-files.ts";
import { ServedClone, ServerLostError } from "../../sources/served-clone.ts";
import { type Input, MOST_DOWNLOADED_SOURCES, type Source, type TreeEntry } from "../../sources/source.ts";
import type { Failure, Job, Loaded, Outcome, Tokens } from "./job.ts";
import type { Outbox } from "./outbox.ts";
import { addressOf, resolveInClone, withNames } from "./resolve-target.ts";

/** What outlives a job. */
export interface Workshop {
  readonly loader: Loader;
  readonly blobs: BlobCache;
  readonly trees: Map<string, TreeEntry[]>;
  readonly commits: Map<string, CommitInfo>;
  /** By target. A retry, or a change of pattern, stays on the same commits and costs no call to find them. */
  readonly resolved: Map<string, Resolved>;
}

export function connectWith(
  repository: RepositoryAddress,
  tokens: Tokens,
  signal: AbortSignal,
  onWait?: (reason: string) => void,
): Promise<Forge> {
  return connect(repository, { token: tokenOf(tokens, repository), signal, onWait });
}

function failureOf(error: unknown, origin?: string): Failure {
  const message =
    error instanceof UserError ? error.message : `Something went wrong in weightdiff: ${messageOf(error)}`;
  return {
    kind: "failure",
    message,
    canRetry: error instanceof ForgeError || error instanceof ServerLostError || !(error instanceof UserError),
    isCrash: !(error instanceof UserError),
    tokenOrigin: failedAs(error, "limit", "access", "missing", "network") ? origin : undefined,
  };
}

export async function runJob(
  job: Job,
  workshop: Workshop,
  outbox: Outbox,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Outcome<SnapshotPair<string>>> {
  const { link, clone } = job;
  const key = JSON.stringify([link.repo, link.pr, link.old, link.new]);
  if (job.refresh) workshop.resolved.delete(key);
  const remember = async (resolve: () => Promise<Resolved>): Promise<Resolved> => {
    const resolved = workshop.resolved.get(key) ?? (await resolve());
    signal.throwIfAborted();
    workshop.resolved.set(key, resolved);
    return withNames(resolved, link);
  };
  const load = async (input: Input, named: Subject, isLocal: boolean): Promise<Loaded<SnapshotPair<string>>> => {
    // No row waits for it.
    let subject = named;
    const described = withCommits(named, input, workshop.commits).then((known) => {
      subject = known;
    });
    const loaded = (content: SnapshotPair<string>): Loaded<SnapshotPair<string>> => ({
      kind: "comparison",
      content,
      subject,
      isLocal,
    });
    const options: LoadOptions = {
      readIdentical: isLocal || link.readIdentical,
      forReview: true,
      mostSources: isLocal ? undefined : MOST_DOWNLOADED_SOURCES,
      onProgress,
      onPart: link.source ? undefined : (part) => void outbox.flush(loaded(part)),
    };
    const [pair] = await Promise.all([workshop.loader.load(input, outbox, options), described]);
    return loaded(pair);
  };
  const list = (source: Source, revisions: Resolved["revisions"]): Promise<Input> => {
    onProgress({ label: "Listing files" });
    const isPatternUnset = link.config === "" && link.pathPattern === DEFAULT_PATH_PATTERN;
    return listWithPolicies(source, revisions, {
      pathPattern: isPatternUnset ? undefined : link.pathPattern,
      policies: link.config === "none" ? null : undefined,
    });
  };
  let origin: string | undefined;
  try {
    if (link.source)
      return await load(listLooseFiles(job.files ?? exampleSides(), link.pathPattern), looseSubject(job), true);
    const address = addressOf(link, clone);
    origin = address?.repository.origin;
    onProgress({
      label: link.pr ? "Finding the request" : link.old || link.new ? "Finding the commits" : "Listing open requests",
    });
    if (!address) {
      if (!clone) throw new Error("no clone is served");
      const source = new ServedClone(signal, workshop.trees);
      const { revisions, subject } = await remember(() => resolveInClone(source, link, clone));
      return await load(await list(source, revisions), subject, true);
    }
    const repository = workshop.resolved.get(key)?.subject.repository ?? address.repository;
    const forge = await connectWith(repository, job.tokens, signal, (label) => onProgress({ label }));
    if (address.request === undefined && !address.old && !address.new) {
      return { kind: "requests", ...(await forge.openRequests(1)), repository: forge.repository };
    }
    const { revisions, subject } = await remember(() => resolveOnForge(forge, address));
    return await load(await list(cachedSource(forge, workshop.trees, workshop.blobs), revisions), subject, false);
  } catch (error) {
    return failureOf(error, origin);
  }
}

function looseSubject({ files }: Job): Subject {
  if (!files) return { title: "A made-up release: harvest reads every tree", place: "Example", notices: [] };
  return { title: SIDES.flatMap((side) => files[side]?.label ?? []).join(" → "), place: "Your files", notices: [] };
}
