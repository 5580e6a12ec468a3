// A comparison inside one HTML file: the dashboard's own template, with the snapshots in it as compressed data.

import type { SnapshotPair } from "../compare/types.ts";
import type { Settings } from "../model/settings.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Subject } from "../sources/forge/resolve.ts";

/** Beside the site's `index.html`. */
export const REPORT_TEMPLATE = "report.html";
export const REPORT_DATA_ID = "saved-report";

export interface SavedReport {
  readonly pair: SnapshotPair<string>;
  readonly files: ReadonlyMap<string, WeightFile>;
  readonly subject: Subject;
  /** What it opens on: the page's query, or the command's settings. */
  readonly view: string | Settings;
}

/** JSON has no such values, so each is written as an object with one of these keys. */
function tagged(this: unknown, _: string, value: unknown): unknown {
  if (typeof value === "bigint") return { $n: String(value) };
  if (value instanceof Map) return { $map: [...value] };
  if (value instanceof Set) return { $set: [...value] };
  return value === undefined && Array.isArray(this) ? { $none: 1 } : value;
}

function untagged(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if ("$n" in value) return BigInt(value.$n as string);
  if ("$map" in value) return new Map(value.$map as [unknown, unknown][]);
  if ("$set" in value) return new Set(value.$set as unknown[]);
  return "$none" in value ? undefined : value;
}

const CHUNK = 0x2000;

/** As base 64, no text of a repository can end the element that holds it. */
export async function toHtml(template: string, report: SavedReport): Promise<string> {
  const packed = new Blob([JSON.stringify(report, tagged)]).stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  let binary = "";
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  const end = template.lastIndexOf("</body>");
  const data = `<script type="text/plain" id="${REPORT_DATA_ID}">${btoa(binary)}</script>`;
  return template.slice(0, end) + data + template.slice(end);
}

/** `data` is the text of the element `REPORT_DATA_ID`. */
export async function readReport(data: string): Promise<SavedReport> {
  const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  return JSON.parse(text, untagged);
}
