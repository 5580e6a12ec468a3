// What the page asks of its worker, and what it gets back.

import type { RevisionPair } from "../../model/revision.ts";
import type { CloneInfo } from "../../sources/clone-protocol.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import type { RequestInfo, RequestPage } from "../../sources/forge/forge.ts";
import type { LooseSide } from "../../sources/loose-files.ts";
import type { Link } from "../state/link.ts";

export interface LooseSides {
  readonly old: LooseSide | null;
  readonly new: LooseSide | null;
}

/** By the origin of the forge that each belongs to. */
export type Tokens = Readonly<Record<string, string>>;

export interface Job {
  readonly link: Link;
  readonly refresh: boolean;
  readonly clone?: CloneInfo;
  readonly tokens: Tokens;
  readonly files?: LooseSides;
}

export interface Subject {
  readonly title: string;
  /** The repository or clone. */
  readonly place: string;
  /** For links to the forge. */
  readonly repository?: RepositoryAddress;
  readonly request?: RequestInfo;
  readonly notices: readonly string[];
  /** A pinned link's request has newer commits. */
  readonly isOutdated?: boolean;
}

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
  /** The forge for which a token might help. */
  readonly tokenOrigin?: string;
}

export type Outcome = Loaded | RequestList | Failure;
