import { expect, test } from "vitest";
import { layered } from "../model/settings.ts";
import { fn, pallet, parts, slope } from "../testing/rust.ts";
import { parse } from "../testing/weights.ts";
import { readReport, toHtml } from "./saved-report.ts";

const HOSTILE = '</script><img src=x onerror="alert(1)"> $& $n ü';

test("a report reads back as it was written, and none of its text stands in the HTML", async () => {
  const side = { relayChains: new Set(["r"]), lockfiles: new Map([["Cargo.lock", undefined]]), commit: null };
  const report = {
    pair: { old: null, new: side },
    files: new Map([
      ["$map", parse(`// ${HOSTILE}\n${pallet(fn("f", parts("u64::MAX") + slope("n", 3), { n: [1, 9] }))}`)],
    ]),
    subject: { title: HOSTILE },
    view: layered({ db: { read: 1n, write: 2n } }),
  };
  const html = await toHtml("<body><script>'</body>'</script></body>", report);
  const [, data] = /^<body><script>'<\/body>'<\/script><script [^>]*>([\w+/=]+)<\/script><\/body>$/.exec(html);
  expect(await readReport(data)).toEqual(report);
});
