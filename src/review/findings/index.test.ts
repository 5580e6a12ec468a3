import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "./index.ts";

const PAGE = readFileSync(new URL("../../../docs/findings.md", import.meta.url), "utf8");

test.each([
  ["a row in its table", /^\| `([a-z-]+)` +\|/gm],
  ["an entry in bold", /\*\*`([a-z-]+)`\*\*/g],
])("docs/findings.md has %s for each kind, and for no other", (_, pattern) => {
  const documented = [...PAGE.matchAll(pattern)].map(([, kind]) => kind);
  expect(documented.sort()).toEqual(Object.keys(RULES).sort());
});
