import { parseDbSetting } from "../../model/database.ts";
import { messageOf, UserError } from "../../model/errors.ts";
import type { ParseFile } from "../../parse/index.ts";
import type { BlobCache } from "../../sources/blob-cache.ts";
import { exampleSides } from "../../sources/example.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import { cachedSource, connect } from "../../sources/forge/connect.ts";
import type { Forge } from "../../sources/forge/forge.ts";
import { ForgeError, failedAs } from "../../sources/forge/http.ts";
import { type Resolved, resolveOnForge } from "../../sources/forge/resolve.ts";
import { loadRevisions, type ParsedFiles, type Progress } from "../../sources/load.ts";
import { loadLooseFiles, withLooseOwnDb } from "../../sources/loose-files.ts";
import { ServedClone, ServerLostError } from "../../sources/served-clone.ts";
import type { TreeEntry } from "../../sources/source.ts";
import type { Failure, Job, Loaded, Outcome, Tokens } from "./job.ts";
import { addressOf, resolveInClone } from "./resolve-target.ts";

/** What outlives a job. */
export interface Workshop {
  readonly parser: () => Promise<ParseFile>;
  readonly blobs: BlobCache;
  readonly trees: Map<string, TreeEntry[]>;
  /** By target. A retry, or a change of pattern, stays on the same commits and costs no call to find them. */
  readonly resolved: Map<string, Resolved>;
}

export function connectWith(
  repository: RepositoryAddress,
  tokens: Tokens,
  signal: AbortSignal,
  onWait?: (reason: string) => void,
): Promise<Forge> {
  return connect(repository, { token: tokens[repository.origin], signal, onWait });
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
  parsed: ParsedFiles,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Outcome> {
  const { link, clone } = job;
  const key = JSON.stringify([link.repo, link.pr, link.old, link.new]);
  if (job.refresh) workshop.resolved.delete(key);
  const remember = async (resolve: () => Promise<Resolved>): Promise<Resolved> => {
    const resolved = workshop.resolved.get(key) ?? (await resolve());
    signal.throwIfAborted();
    workshop.resolved.set(key, resolved);
    return resolved;
  };
  let origin: string | undefined;
  try {
    if (link.source) return await runLoose(job, workshop);
    const address = addressOf(link, clone);
    origin = address?.repository.origin;
    onProgress({ label: link.pr ? "Finding the request" : link.old ? "Finding the commits" : "Listing open requests" });
    const options = { pathPattern: link.pathPattern, readCrates: true, readOwnDb: wantsOwnDb(job), parsed, onProgress };
    if (!address) {
      if (!clone) throw new Error("no clone is served");
      const source = new ServedClone(signal, workshop.trees);
      const { revisions, subject } = await remember(() => resolveInClone(source, link, clone));
      const pair = await loadRevisions(source, revisions, workshop.parser, { ...options, readIdentical: true });
      return { kind: "comparison", pair, subject, isLocal: true };
    }
    const repository = workshop.resolved.get(key)?.subject.repository ?? address.repository;
    const forge = await connectWith(repository, job.tokens, signal, (label) => onProgress({ label }));
    if (address.request === undefined && !address.old) {
      return { kind: "requests", ...(await forge.openRequests(1)), repository: forge.repository };
    }
    const { revisions, subject } = await remember(() => resolveOnForge(forge, address));
    const source = cachedSource(forge, workshop.trees, workshop.blobs);
    const pair = await loadRevisions(source, revisions, workshop.parser, {
      ...options,
      readIdentical: link.readIdentical,
    });
    return { kind: "comparison", pair, subject, isLocal: false };
  } catch (error) {
    return failureOf(error, origin);
  }
}

function wantsOwnDb({ link }: Job): boolean {
  return parseDbSetting(link.db) === "runtime";
}

async function runLoose(job: Job, workshop: Workshop): Promise<Loaded> {
  const { link, files } = job;
  const sides = files ?? exampleSides();
  const parse = await workshop.parser();
  const loaded = loadLooseFiles(sides, link.pathPattern, parse);
  const pair = wantsOwnDb(job) ? await withLooseOwnDb(loaded, sides, parse) : loaded;
  const title = files
    ? [sides.old, sides.new].flatMap((side) => side?.label ?? []).join(" → ")
    : "An example, with made-up runtimes and numbers";
  return {
    kind: "comparison",
    pair,
    subject: { title, place: files ? "Your files" : "Example", notices: [] },
    isLocal: true,
  };
}
