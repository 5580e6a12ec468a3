import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "./index.ts";

test("docs/findings.md has an entry for each kind, and for no other", () => {
  const docs = readFileSync(new URL("../../../docs/findings.md", import.meta.url), "utf8");
  const documented = [...docs.matchAll(/^### `([a-z-]+)`/gm)].map(([, kind]) => kind);
  expect(documented.sort()).toEqual(Object.keys(RULES).sort());
});
