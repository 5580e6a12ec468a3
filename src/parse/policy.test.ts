import { expect, test } from "vitest";
import { policiesOfFile } from "../pipeline/policy.ts";
import { encode } from "../testing/weights.ts";

const read = (text) => policiesOfFile("weightdiff.toml", encode(text)).inForce;

test("reads settings by their flags' names, with a byte-order mark and CRLF", () => {
  const lines = [
    "\ufeffversion = 1",
    "threshold = 2.5",
    'change = ["added", "changed"]',
    "no-renames = true",
    'fail-below = "20%"',
    "[[budget]]",
    'proof = "8KiB"',
    "reads = 5",
  ];
  const { settings, budgets } = read(lines.join("\r\n"));
  expect(settings).toEqual({
    threshold: 2.5,
    kinds: ["added", "increased", "decreased"],
    followRenames: false,
    failBelow: 20,
  });
  expect(budgets).toEqual([{ scope: {}, figures: { proof: 8192n, reads: 5n }, line: 6 }]);
});

const ENTRY = '[[accept]]\nkind = "zero"\nreason = """\nkind = 1\n[[accept]]\n"""\n';

test.each([
  ["\ntreshold = 1", /line 2: unknown key `treshold`.*`threshold`/],
  ['repo = "elsewhere"', /line 1: unknown key `repo`/],
  ["comment = true", /unknown key `comment`/],
  ['# a """ comment\nfail-on = "warn"', /line 2: .*nearest valid name is `warning`/],
  ["threshold = -1", /percentage of 0 or more/],
  ["pallet = true", /wrong type/],
  ["version = 2\nnovel = 1", /line 1: .*update weightdiff/],
  ["\n\nthreshold = ", /line 3: /],
  ["[budget]\nreads = 1", /double brackets/],
  ['[[budget]]\npallet = "a"', /limits nothing/],
  ["[[budget]]\ntime = 400", /line 2: .*with its unit/],
  ["[[budget]]\nreads = 1\nthreshold = 1", /line 3: .*above the first entry/],
  [`${ENTRY}[[accept]]\nreason = "a"\nkind = "disabeld"`, /line 9: .*`disabled`/],
  [`${ENTRY}[[accept]]\nkind = "zero"`, /line 7: .*needs a `reason`/],
  ['[[accept]]\nkind = "zero"\nreason = " "', /line 3: .*not empty/],
  ['[[accept]]\nkind = "policy-changed"\nreason = "a"', /can be accepted/],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
