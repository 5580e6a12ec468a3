import { expect, test } from "vitest";
import { config, manifest, own, runtime, weights } from "../testing/chain.ts";
import { audit, flat, review } from "../testing/weights.ts";

const REAL = runtime("real", config("pallet_x", own("pallet_x")), { pallet_x: weights() });
const WASM = '[build-dependencies]\nsubstrate-wasm-builder = "1"\n';

const mock = (folder) => ({
  [`${folder}/Cargo.toml`]: `${manifest("other-runtime")}frame-executive = "1"\n`,
  [`${folder}/src/lib.rs`]: "construct_runtime!(pub enum Runtime {});",
});
const withWasm = (folder) => ({
  ...mock(folder),
  [`${folder}/Cargo.toml`]: manifest("other-runtime") + WASM,
  [`${folder}/build.rs`]: "fn main() {}",
});
const user = (folder, table = "dependencies") => ({
  [`${folder}/Cargo.toml`]: `[package]\nname = "user"\n[${table}]\nother-runtime = { path = "../chains/test" }\n`,
});

test.each([
  ["is a test network", mock("runtime/test-net"), true],
  ["has benchmarks of its own", runtime("examples/alpha", "", { pallet_x: weights() }), true],
  ["builds Wasm, and stands alone", withWasm("chains/test"), true],
  ["builds Wasm for a node", { ...withWasm("chains/test"), ...user("node"), ...user("e2e-tests") }, true],
  ["builds Wasm for tests", { ...withWasm("chains/test"), ...user("test-node") }, false],
  ["builds Wasm for a node's tests", { ...withWasm("chains/test"), ...user("node", "dev-dependencies") }, false],
  ["builds no Wasm", mock("runtime/mock"), false],
  ["is a simulated chain", mock("xcm/xcm-simulator/example"), false],
])("a crate that is named like a test and %s is a runtime: %#", async (_, files, isRuntime) => {
  const { comparison } = await audit({ ...REAL, ...files });
  expect(comparison.runtimePairs).toHaveLength(isRuntime ? 2 : 1);
});

const call = (weight) => `#[pallet::weight(${weight})]\npub fn put() {}\n`;

test.each([
  ["a pallet that a runtime has", "pallets/stress-test/src/lib.rs", true],
  ["a module that the chain's build has", "pallets/stress-test/src/example.rs", true],
  ["a module for tests", "pallets/stress-test/src/mock.rs", false],
  ["a module for benchmarks", "pallets/stress-test/src/bench_mock.rs", false],
  ["a test that Cargo builds apart", "pallets/stress-test/tests/put.rs", false],
  ["a pallet that no runtime has", "pallets/other-test/src/lib.rs", false],
])("an annotation in %s is judged by the build, and not by its path", async (_, path, isReported) => {
  const before = {
    ...runtime("r", "", { pallet_x: weights() }, { stress: "../pallets/stress-test" }),
    "pallets/stress-test/Cargo.toml": manifest("stress"),
    "pallets/stress-test/src/lib.rs": `mod example; #[cfg(test)] mod mock; #[cfg(feature = "runtime-benchmarks")] mod bench_mock;\n`,
    "pallets/other-test/Cargo.toml": manifest("other"),
  };
  const withCall = (weight) => ({ [path]: (before[path] ?? "") + call(weight) });
  const result = await review({ ...before, ...withCall("T::WeightInfo::put()") }, withCall("0"), { scope: "affected" });
  expect(flat(result.review.findings).map(({ kind }) => kind)).toEqual(isReported ? ["unexplained-change"] : []);
});
