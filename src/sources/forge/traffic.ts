// What reading from a forge has cost so far. GitHub limits its API and its raw host separately, so both are counted.

import { groupDigits, plural } from "../../model/number-text.ts";

export interface Traffic {
  /** REST and GraphQL. Like `rawDownloads`, it includes the tries that failed. */
  readonly apiCalls: number;
  readonly rawDownloads: number;
  /** Those that no cache had. It grows as the files that were read name others. */
  readonly filesNeeded: number;
  readonly filesDownloaded: number;
}

const NO_TRAFFIC: Traffic = { apiCalls: 0, rawDownloads: 0, filesNeeded: 0, filesDownloaded: 0 };

export class TrafficMeter {
  traffic: Traffic;
  readonly #onChange: () => void;

  /** `earlier` is the cost of an attempt that this one resumes. What that still needed will be asked for again. */
  constructor(onChange: () => void, earlier: Traffic = NO_TRAFFIC) {
    this.traffic = { ...earlier, filesNeeded: earlier.filesDownloaded };
    this.#onChange = onChange;
  }

  add(what: keyof Traffic, count = 1): void {
    this.traffic = { ...this.traffic, [what]: this.traffic[what] + count };
    this.#onChange();
  }
}

/** `Downloaded 120 of 519 files, with 4 API calls and 126 raw downloads` */
export function describeTraffic({ apiCalls, rawDownloads, filesNeeded, filesDownloaded }: Traffic): string {
  const calls = plural(apiCalls, "API call");
  if (filesNeeded === 0) return `Made ${calls}, and downloaded no file`;
  const part = filesDownloaded < filesNeeded ? `${groupDigits(filesDownloaded)} of ` : "";
  const raw = rawDownloads > 0 ? ` and ${plural(rawDownloads, "raw download")}` : "";
  return `Downloaded ${part}${plural(filesNeeded, "file")}, with ${calls}${raw}`;
}
