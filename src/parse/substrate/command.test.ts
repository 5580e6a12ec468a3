import { expect, test } from "vitest";
import { readCommand } from "./command.ts";
import { readProofBounds } from "./comments.ts";

const quoted = (...lines) => `// Executed Command:\n${lines.map((line) => `// ${line}\n`).join("")}\nuse a::b;\n`;

test.each([
  [quoted("./target/production/node", "benchmark", "--chain=alpha-dev"), ["node", "production", "alpha-dev"]],
  [quoted("  ./node", "  --chain", "  specs/alpha.json"), ["node", undefined, "alpha.json"]],
  [quoted("target/x86_64-linux/release/node benchmark --chain dev"), ["node", "release", "dev"]],
  [
    quoted("target/release/frame-omni-bencher", "--runtime=target/production/wbuild/a-runtime/a_runtime.wasm"),
    [undefined, "production", "a_runtime.wasm"],
  ],
  [quoted("target/debug/node", "--runtime=target/release/wbuild/a/a.wasm"), ["node", "debug", "a.wasm"]],
  [quoted("cargo run --profile=production -- benchmark"), [undefined, "production", undefined]],
  [quoted("/home/debug/bin/node", "--output=debug/weights.rs"), ["node", undefined, undefined]],
  ['//! WASM-EXECUTION: Compiled, CHAIN:\n//! Some("beta-dev"), DB CACHE: 1024\n', [undefined, undefined, "beta-dev"]],
  ["use a::b;\n// Executed Command:\n// target/debug/node\n", [undefined, undefined, undefined]],
])("the command of %j", (text, expected) => {
  const { node, profile, chain } = readCommand(text);
  expect([node, profile, chain]).toEqual(expected);
});

test("bounds on a proof are read in both spellings, unless the item is ignored", () => {
  const comments = [
    "/// Proof: `A::B` (`max_values`: None, `max_size`: Some(100), added: 2575, mode: `MaxEncodedLen`)",
    "/// Proof: C D (max_values: Some(1), max_size: Some(4), added: 499, mode: MaxEncodedLen)",
    "/// Proof: `E::F` (`max_values`: None, `max_size`: None, mode: `Measured`)",
    "/// Proof: `G::H` (`max_values`: None, `max_size`: Some(1), added: 2476, mode: `Ignored`)",
  ];
  expect(Object.fromEntries(readProofBounds(comments.join("\n")))).toEqual({ "A::B": 2575, "C::D": 499 });
});
