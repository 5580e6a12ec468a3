// Tries a regex on a list of names. It has a worker to itself, so that the page can end a match that would not end.

export interface RegexTask {
  readonly regex: RegExp;
  readonly texts: readonly string[];
}

/** First `started`, then the texts that match. */
export type RegexReply = "started" | string[];

addEventListener("message", ({ data: { regex, texts } }: MessageEvent<RegexTask>) => {
  postMessage("started" satisfies RegexReply);
  postMessage(texts.filter((text) => regex.test(text)) satisfies RegexReply);
});
