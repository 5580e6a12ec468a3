// What the page asks of its worker, and what it gets back.

import type { RevisionPair } from "../../model/revision.ts";
import { skippedFile, type WeightFile } from "../../model/weight-file.ts";
import type { CloneInfo } from "../../sources/clone-protocol.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import type { RequestPage } from "../../sources/forge/forge.ts";
import type { Subject } from "../../sources/forge/resolve.ts";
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
}

/** Parsed files by `fileKey`. They travel in small batches as they are read, since one message would stall the page. */
export type FileBatch = readonly (readonly [string, WeightFile])[];

/** In a result, this stands for a file that the page has already. */
export const SENT: WeightFile = skippedFile("sent before");

export interface Loaded {
  readonly kind: "comparison";
  readonly pair: RevisionPair;
  readonly subject: Subject;
  readonly isLocal: boolean;
}

export interface RequestList extends RequestPage {
  readonly kind: "requests";
  readonly repository: RepositoryAddress;
}

export interface Failure {
  readonly kind: "failure";
  readonly message: string;
  readonly canRetry: boolean;
  /** Nobody foresaw it, so the worker may be left in any state. */
  readonly isCrash?: boolean;
  /** The forge for which a token might help. */
  readonly tokenOrigin?: string;
}

export type Outcome = Loaded | RequestList | Failure;
