import { expect, test } from "vitest";
import { readManifest } from "./manifest.ts";

test("only the dependencies that a crate's code can use are read, wherever their tables stand", () => {
  const manifest = readManifest(`[dev-dependencies]
tester = { path = "../tester" }
[dependencies]
first = { path = "../first" }
[features]
std = [
  "first/std",
]
  [dependencies.second]
  path = "../second"
[build-dependencies]
builder = "1"
[target.'cfg(unix)'.dependencies]
third = "1"
`);
  expect([...manifest.dependencies.keys()]).toEqual(["first", "second", "third"]);
});
