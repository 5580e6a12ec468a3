// The worker's side of a comparison: from a link to the snapshots.

import { messageOf, UserError } from "../../model/errors.ts";
import { DEFAULT_PATH_PATTERN } from "../../model/formats.ts";
import { SIDES } from "../../model/revision.ts";
import { type LoadOptions, type Progress, SCOPES } from "../../pipeline/change/options.ts";
import { listWithPolicies } from "../../pipeline/policy.ts";
import { exampleSides } from "../../sources/example.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import { cachedSource, connect } from "../../sources/forge/connect.ts";
import type { Forge } from "../../sources/forge/forge.ts";
import { ForgeError, failedAs, type HttpOptions } from "../../sources/forge/http.ts";
import { type Resolved, resolveOnForge, type Subject, withCommits } from "../../sources/forge/resolve.ts";
import { tokenOf } from "../../sources/forge/token.ts";
import { type Traffic, TrafficMeter } from "../../sources/forge/traffic.ts";
import { listLooseFiles } from "../../sources/loose-files.ts";
import { ServedClone, ServerLostError } from "../../sources/served-clone.ts";
import { type Input, MOST_DOWNLOADED_SOURCES, type Source } from "../../sources/source.ts";
import type { WorkerCaches } from "./caches.ts";
import type { Delivery, Failure, Job, Loaded, Outcome, Tokens } from "./job.ts";
import type { Outbox } from "./outbox.ts";
import { addressOf, resolveInClone, withNames } from "./resolve-target.ts";
import { throttled } from "./throttled.ts";

export function connectWith(repository: RepositoryAddress, tokens: Tokens, options: HttpOptions): Promise<Forge> {
  return connect(repository, { ...options, token: tokenOf(tokens, repository) });
}

function failureOf(error: unknown, origin: string | undefined, traffic: Traffic): Failure {
  const message =
    error instanceof UserError ? error.message : `Something went wrong in weightdiff: ${messageOf(error)}`;
  return {
    kind: "failure",
    message,
    canRetry: error instanceof ForgeError || error instanceof ServerLostError || !(error instanceof UserError),
    isCrash: !(error instanceof UserError),
    tokenOrigin: failedAs(error, "limit", "access", "missing", "network") ? origin : undefined,
    traffic: error instanceof ForgeError && traffic.filesDownloaded > 0 ? traffic : undefined,
  };
}

export async function runComparison(
  job: Job,
  caches: WorkerCaches,
  outbox: Outbox,
  signal: AbortSignal,
  show: (progress: Progress) => void,
): Promise<Outcome<Delivery>> {
  const { link, clone } = job;
  const target = JSON.stringify([link.repo, link.pr, link.old, link.new]);
  if (job.refresh) {
    caches.resolved.delete(target);
    caches.traffic.delete(target);
  }
  let step: Progress = { label: "Starting" };
  const showStep = (): void => show({ ...step, traffic: caches.traffic.get(target) });
  const showSoon = throttled(showStep);
  const onProgress = (progress: Progress): void => {
    step = progress;
    if (progress.done) showSoon();
    else showStep();
  };
  const meter: TrafficMeter = new TrafficMeter(() => {
    // The next job may already have begun.
    if (signal.aborted) return;
    caches.traffic.set(target, meter.traffic);
    showSoon();
  }, caches.traffic.get(target));
  const remember = async (resolve: () => Promise<Resolved>): Promise<Resolved> => {
    const resolved = caches.resolved.get(target) ?? (await resolve());
    signal.throwIfAborted();
    caches.resolved.set(target, resolved);
    return withNames(resolved, link);
  };
  const load = async (input: Input, named: Subject, isLocal: boolean): Promise<Loaded<Delivery>> => {
    // The commits' subjects are looked up meanwhile. No row waits for them.
    let subject = named;
    const described = withCommits(named, input, caches.commits).then((known) => {
      subject = known;
    });
    const loaded = <Content>(content: Content): Loaded<Content> => ({
      kind: "comparison",
      content,
      subject,
      isLocal,
      traffic: isLocal ? undefined : meter.traffic,
    });
    const options: LoadOptions = {
      scope: job.scope,
      forReview: true,
      mostSources: isLocal ? undefined : MOST_DOWNLOADED_SOURCES,
      onProgress,
      onPart: link.source ? undefined : (part) => void outbox.flush(loaded(part)),
    };
    const deliver = async (): Promise<Delivery> => {
      const key = comparisonKey(input, isLocal);
      const keptScope = job.kept.get(key);
      if (keptScope && SCOPES.indexOf(keptScope) >= SCOPES.indexOf(job.scope)) return { key };
      const { pair, isFinal } = await caches.loader.loadPair(input, outbox, options);
      return { key: isFinal ? key : undefined, pair };
    };
    const [delivery] = await Promise.all([deliver(), described]);
    return loaded(delivery);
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
      const source = new ServedClone(signal, caches.trees);
      const { revisions, subject } = await remember(() => resolveInClone(source, link, clone));
      return await load(await list(source, revisions), subject, true);
    }
    const repository = caches.resolved.get(target)?.subject.repository ?? address.repository;
    const onWait = (label: string): void => show({ label, traffic: meter.traffic });
    const forge = await connectWith(repository, job.tokens, { signal, onWait, meter });
    if (address.request === undefined && !address.old && !address.new) {
      return { kind: "requests", ...(await forge.openRequests(1)), repository: forge.repository };
    }
    const { revisions, subject } = await remember(() => resolveOnForge(forge, address));
    return await load(await list(cachedSource(forge, caches.trees, meter, caches.blobs), revisions), subject, false);
  } catch (error) {
    return failureOf(error, origin, meter.traffic);
  }
}

function comparisonKey(input: Input, isLocal: boolean): string {
  const sides = SIDES.map((side) => [input[side]?.ref, input[side]?.commit]);
  return JSON.stringify([sides, input.pathPattern, input.policies?.path, isLocal]);
}

function looseSubject({ files }: Job): Subject {
  if (!files) return { title: "A made-up release: harvest reads every tree", place: "Example", notices: [] };
  return { title: SIDES.flatMap((side) => files[side]?.label ?? []).join(" → "), place: "Your files", notices: [] };
}
