import { expect, test } from "vitest";
import { generated, path, saidOf } from "../../testing/generated.ts";

const on = (chain, node = "node") => `./${node} --chain=${chain}`;
const wasm = (name) => `frame-omni-bencher --runtime=wbuild/${name}_runtime.compact.compressed.wasm`;
const files = (runtime, names, command, date) =>
  Object.fromEntries([...names].map((name) => [path(runtime, name), generated({ command, date })]));
const rerun = (runtime, names, command) => files(runtime, names, command, "2026-03-01");
const BOTH = { ...files("alpha", "abc", on("alpha-dev")), ...files("beta", "abc", on("beta-dev")) };
const BY_DEFAULT = { ...files("alpha", "abc", on("dev")), ...files("beta", "abc", on("beta-dev")) };

test.each([
  [
    "an added file",
    BOTH,
    rerun("beta", "d", on("gamma-dev")),
    "`pallet_d` in beta was measured on `gamma-dev`, where its runtime's files otherwise name `beta-dev`",
  ],
  [
    "a regenerated file",
    BOTH,
    rerun("beta", "a", wasm("alpha")),
    "`pallet_a` in beta was measured on `alpha_runtime.compact.compressed.wasm`",
  ],
  [
    "a whole run",
    BOTH,
    rerun("beta", "abc", on("alpha-dev")),
    "otherwise name `beta-dev`; likewise `pallet_b` and `pallet_c` in beta",
  ],
  [
    "a copied runtime",
    BOTH,
    rerun("gamma", "ab", on("alpha-dev")),
    "`pallet_a` in gamma was measured on `alpha-dev`, which is another runtime",
  ],
  ["a tie", files("rt", "b", on("beta")), rerun("rt", "a", on("alpha")), "`pallet_a` in rt was measured on `alpha`"],
  [
    "the node's default, which is another runtime",
    BY_DEFAULT,
    rerun("beta", "a", on("dev")),
    "`pallet_a` in beta was measured on `dev`",
  ],
  [
    "another node",
    BY_DEFAULT,
    rerun("alpha", "d", on("dev", "other")),
    "on `other`, where its runtime's files otherwise name `node`",
  ],
  [
    "a name that holds the right one",
    files("beta", "ab", on("beta")),
    rerun("beta", "c", on("hub-beta")),
    "on `hub-beta`",
  ],
])("%s names the wrong chain", (_, before, changes, text) => {
  expect(saidOf("wrong-chain", before, changes)).toEqual([expect.stringContaining(text)]);
});

test.each([
  ["another spelling", files("rt", "abc", on("big-alpha-local")), rerun("rt", "a", wasm("staging_big_alpha"))],
  ["a name where there was only the default", files("rt", "abc", on("dev")), rerun("rt", "a", wasm("alpha"))],
  [
    "the default of the runtime's own node",
    { ...BY_DEFAULT, ...files("beta", "bc", on("beta-dev", "relay")) },
    rerun("beta", "d", on("dev", "relay")),
  ],
  ["the one right file among copies", files("hub", "abc", on("gamma-dev")), rerun("hub", "a", on("big-hub-dev"))],
  [
    "initials",
    files("big-hub-alpha", "abc", on("big-hub-alpha-dev")),
    rerun("big-hub-alpha", "a", on("bh-alpha-raw.json")),
  ],
  ["a chain that was renamed", files("rt", "abc", on("old")), rerun("rt", "abc", on("new"))],
  [
    "runtimes that always share one chain",
    { ...BOTH, ...files("beta", "abc", on("alpha-dev")) },
    rerun("beta", "abc", on("alpha-dev")),
  ],
  [
    "a file that this change left alone",
    { ...BOTH, ...files("beta", "d", on("alpha-dev")) },
    rerun("beta", "a", on("beta-dev")),
  ],
  [
    "pallets' own files",
    Object.fromEntries(
      ["a", "b"].map((name) => [`pallets/${name}/src/weights.rs`, generated({ command: on("alpha") })]),
    ),
    { "pallets/c/src/weights.rs": generated({ command: on("beta") }) },
  ],
])("%s: no wrong chain", (_, before, changes) => {
  expect(saidOf("wrong-chain", before, changes)).toEqual([]);
});
