// Writers of generated files, with a command in the header and recorded timings, and a way to hear their findings.

import { describeFinding } from "../report/words/finding.ts";
import { fn, header, pallet, parts } from "./rust.ts";
import { compare, flat, view } from "./weights.ts";

export const path = (runtime, name) => `${runtime}/src/weights/pallet_${name}.rs`;

export const measured = (name, time, recorded = time) =>
  fn(name, `// Minimum execution time: ${recorded} picoseconds.\n\t\t${parts(time)}`);

export function generated({ command = "", host = "bench", ...facts } = {}, ...functions) {
  const words = command.split(" ").map((word) => `// ${word}\n`);
  const body = pallet(...(functions.length > 0 ? functions : [measured("f", 1000)]));
  return `${header(facts).replace("`bench`", `\`${host}\``)}// Executed Command:\n${words.join("")}\n${body}`;
}

/** The findings of a kind, each as its severity and its first sentence. */
export function said(comparison, kind, list = "findings") {
  return flat(view(comparison).review[list])
    .filter((finding) => finding.kind === kind)
    .map((finding) => `${finding.severity}: ${describeFinding(finding, comparison).replace(/\. [A-Z].*/, "")}`);
}

/** `changes` go on top of `before`. */
export const saidOf = (kind, before, changes) => said(compare(before, { ...before, ...changes }), kind);

/** The whole of the first finding of a kind. */
export function fullText(comparison, kind) {
  return describeFinding(
    flat(view(comparison).review.findings).find((finding) => finding.kind === kind),
    comparison,
  );
}
