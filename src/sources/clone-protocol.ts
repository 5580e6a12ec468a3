// What the local server and the page tell each other.

/** The `<meta>` tag by which the server announces its clone; a static host has none. */
export const CLONE_META = "weightdiff-clone";

export interface CloneInfo {
  readonly name: string;
  readonly hasWorktree: boolean;
  /** The remote that `#123` is fetched from, and its web address without credentials. */
  readonly remote?: { readonly name: string; readonly url?: string };
}

export interface RefSuggestion {
  readonly name: string;
  readonly detail: string;
}

export interface FetchedRequest {
  readonly base: string;
  readonly head: string;
  readonly title: string;
  /** How the base was found, since git alone does not know a request's target. */
  readonly baseNote: string;
}

/** A comparison that the start page suggests. */
export interface Offer {
  readonly old: string;
  readonly new: string;
  readonly detail: string;
}

/** Each list has the newest first. */
export interface Offers {
  readonly branches: readonly Offer[];
  readonly tags: readonly Offer[];
}
