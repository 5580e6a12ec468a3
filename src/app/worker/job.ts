// What the page asks of its worker, and what it gets back.

import type { SnapshotPair } from "../../compare/types.ts";
import type { WeightFile } from "../../model/weight-file.ts";
import type { Analysis } from "../../pipeline/analysis.ts";
import type { Progress, Scope } from "../../pipeline/change/options.ts";
import type { CloneInfo } from "../../sources/clone-protocol.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import type { RequestPage } from "../../sources/forge/forge.ts";
import type { Subject } from "../../sources/forge/resolve.ts";
import type { Traffic } from "../../sources/forge/traffic.ts";
import type { LooseSides } from "../../sources/loose-files.ts";
import type { Link } from "../state/link.ts";

/** By the origin of the forge that each belongs to. */
export type Tokens = Readonly<Record<string, string>>;

export interface Job {
  readonly link: Link;
  readonly refresh: boolean;
  readonly clone?: CloneInfo;
  readonly tokens: Tokens;
  readonly files?: LooseSides;
  readonly scope: Scope;
  /** The comparisons that the page still has, by their keys. The worker does not read one of these again. */
  readonly kept: ReadonlyMap<string, Scope>;
}

/** Parsed files by their keys. They travel in small batches as they are read, since one message would stall the page. */
export type FileBatch = readonly (readonly [string, WeightFile])[];

/** A batch may come with the rows that can be shown so far. */
export type Send = (batch: FileBatch, part?: Loaded<SnapshotPair<string>>) => unknown;

/** `Content` is what was compared: the worker's snapshots, then the page's analysis of them. */
export interface Loaded<Content = Analysis> {
  readonly kind: "comparison";
  readonly content: Content;
  readonly subject: Subject;
  readonly isLocal: boolean;
  /** Only from a forge. */
  readonly traffic?: Traffic;
  /** Set while only a part has been read. */
  readonly progress?: Progress;
  /** The review of the change is complete, and the files that it cannot affect are still being read. */
  readonly isReadingRest?: boolean;
}

export interface Delivery {
  /** Names what was compared. Absent if comparing it again may give another result, as for files on disk. */
  readonly key?: string;
  /** Absent if the page has kept the comparison of that key. */
  readonly pair?: SnapshotPair<string>;
}

export interface RequestList extends RequestPage {
  readonly kind: "requests";
  readonly repository: RepositoryAddress;
}

export interface Failure {
  readonly kind: "failure";
  readonly message: string;
  readonly canRetry: boolean;
  /** The error was unforeseen, so the worker may be left in any state. */
  readonly isCrash?: boolean;
  /** The forge for which a token might help. */
  readonly tokenOrigin?: string;
  /** Set if files were downloaded before it failed. */
  readonly traffic?: Traffic;
}

export type Outcome<Content = Analysis> = Loaded<Content> | RequestList | Failure;
